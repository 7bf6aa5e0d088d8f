//! A heat map as a PNG, to stand inside an SVG. It is not compressed, because a library for that would
//! add to every visit's download.

/// The file for some `levels`, given from the top down, with these `colours`.
pub(crate) fn png(levels: &[u8], width: usize, colours: &[[u8; 3]]) -> Vec<u8> {
    // Each row is one of deflate's stored blocks, and starts with the 0 of PNG's empty filter.
    let (mut stream, mut sums) = (vec![0x78, 0x01], (1, 0));
    for row in levels.chunks(width) {
        let length = width as u16 + 1;
        stream.extend(
            [&[0][..], &length.to_le_bytes(), &(!length).to_le_bytes(), &[0], row].concat(),
        );
        for &byte in [0].iter().chain(row) {
            sums.0 = (sums.0 + u32::from(byte)) % 65521;
            sums.1 = (sums.1 + sums.0) % 65521;
        }
    }
    // An empty last block, and Adler's checksum.
    stream
        .extend([[1, 0, 0, 255, 255].as_slice(), &(sums.1 << 16 | sums.0).to_be_bytes()].concat());

    let size = [width, levels.len() / width].map(|pixels| (pixels as u32).to_be_bytes());
    let header = [size.as_flattened(), &[8, 3, 0, 0, 0]].concat();
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for (name, data) in [
        (b"IHDR", &header[..]),
        (b"PLTE", colours.as_flattened()),
        (b"IDAT", &stream),
        (b"IEND", &[]),
    ] {
        let named = [name, data].concat();
        file.extend(
            [&(data.len() as u32).to_be_bytes(), &named[..], &crc(&named).to_be_bytes()].concat(),
        );
    }
    file
}

fn crc(bytes: &[u8]) -> u32 {
    let shifted = |crc: u32, _| (crc >> 1) ^ (0xedb8_8320 * (crc & 1));
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shifted))
}
