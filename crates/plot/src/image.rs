//! Heat maps: a grid of values, drawn as one picture.

use serde::{Deserialize, Serialize};

use crate::axis::Axis;

/// The number of colours. It is odd, so that the middle of a scale has one of its own.
pub(crate) const LEVELS: usize = 255;

/// How values become colours. Neither scale needs red to be told from green.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Palette {
    /// For signed values: blue below the middle of the scale, red above it, and the paper's shade on it.
    Diverging,
    /// For sizes: ever lighter, from night blue to ice.
    Sequential,
}

impl Palette {
    /// The red, green and blue of each level.
    pub(crate) fn colours(self, dark: bool) -> Vec<[u8; 3]> {
        let stops: [u32; 7] = match (self, dark) {
            (Self::Diverging, false) => {
                [0x0b3f7e, 0x2f7fc1, 0x9cc7e6, 0xfafafa, 0xf7bd8c, 0xdb6a22, 0x872a00]
            }
            (Self::Diverging, true) => {
                [0xbfe6ff, 0x4aa8f0, 0x245a8c, 0x171b22, 0x8a4520, 0xf58a40, 0xffdfb0]
            }
            (Self::Sequential, _) => {
                [0x05051a, 0x1b1f52, 0x2b448f, 0x3672b5, 0x58a3c9, 0x9ad0da, 0xe6f8f7]
            }
        };
        let colour = |level: usize| {
            let place = (6 * level) as f64 / (LEVELS - 1) as f64;
            let below = (place as usize).min(5);
            let [from, to] =
                [below, below + 1].map(|stop| stops[stop].to_be_bytes().map(f64::from));
            [1, 2, 3].map(|i| (from[i] + (place - below as f64) * (to[i] - from[i]) + 0.5) as u8)
        };
        (0..LEVELS).map(colour).collect()
    }
}

/// The values of equal pixels, which fill a figure's axes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Image {
    /// The axis of the colour bar. A value beyond it takes the colour of its end.
    pub scale: Axis,
    pub(crate) palette: Palette,
    /// The number of pixels in a row.
    pub width: usize,
    /// Row by row, from the bottom up. They do not cross between threads, since drawing needs only the levels.
    #[serde(skip)]
    pub values: Vec<f64>,
    /// The number of each pixel's colour, from the top down.
    #[serde(skip)]
    pub(crate) levels: Vec<u8>,
}

impl Image {
    /// The picture of `values`, which are given row by row from the bottom up.
    pub fn new(values: Vec<f64>, width: usize, scale: Axis, palette: Palette) -> Self {
        let (top, mut levels) = ((LEVELS - 1) as f64, vec![0; values.len()]);
        let gain = top / (scale.high - scale.low);
        for (row, levels) in values.rchunks(width).zip(levels.chunks_mut(width)) {
            for (&value, level) in row.iter().zip(levels) {
                let place = if scale.is_log { libm::log10(value) } else { value };
                // The cast takes what is below the scale, or no number, to 0.
                *level = (((place - scale.low) * gain + 0.5) as u8).min(top as u8);
            }
        }
        Self { scale, palette, width, values, levels }
    }

    /// The same, without its pixels.
    pub(crate) fn blank(&self) -> Self {
        Self::new(Vec::new(), self.width, self.scale.clone(), self.palette)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lightness L* of a colour, and its blue and its red against that, to an eye with these cones' mix.
    fn seen(colour: [u8; 3], eye: [[f64; 3]; 3]) -> (f64, f64, f64) {
        let linear = colour.map(|part| (f64::from(part) / 255.0).powf(2.2));
        let [r, g, b] = eye.map(|row| (0..3).map(|i| row[i] * linear[i]).sum::<f64>().max(0.0));
        let luminance: f64 = 0.2126 * r + 0.7152 * g + 0.0722 * b;
        (
            116.0 * luminance.cbrt() - 16.0,
            200.0 * (b.cbrt() - luminance.cbrt()),
            200.0 * (r.cbrt() - luminance.cbrt()),
        )
    }

    /// Normal sight, and the full protanopia, deuteranopia and tritanopia of Machado, Oliveira and Fernandes (2009).
    const EYES: [[[f64; 3]; 3]; 4] = [
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ];

    #[test]
    fn lightness_tells_the_size_and_hue_the_sign_to_every_eye() {
        for (eye, dark) in EYES.into_iter().flat_map(|eye| [(eye, false), (eye, true)]) {
            let look = |palette: Palette, level: usize| seen(palette.colours(dark)[level], eye);
            for level in (0..LEVELS - 25).step_by(25) {
                assert!(
                    look(Palette::Sequential, level + 25).0
                        > look(Palette::Sequential, level).0 + 5.0
                );
            }
            let at = |offset: i32| look(Palette::Diverging, (127 + offset) as usize);
            for offset in [25, 50, 75, 100, 125] {
                for sign in [-1, 1] {
                    let gain = at(sign * offset).0 - at(sign * (offset - 25)).0;
                    assert!(if dark { gain } else { -gain } > 5.0, "{eye:?} at {offset}");
                }
                let (below, above) = (at(-offset), at(offset));
                assert!((below.1 - above.1).hypot(below.2 - above.2) > 15.0, "{eye:?} at {offset}");
            }
        }
    }

    #[test]
    fn the_first_row_is_at_the_bottom_and_zero_has_the_middle_colour() {
        let image = Image::new(
            vec![-9.0, 0.0, 1.0, f64::NAN],
            2,
            Axis::linear(-1.0, 1.0),
            Palette::Diverging,
        );
        assert_eq!(image.levels, [254, 0, 0, 127]);
    }
}
