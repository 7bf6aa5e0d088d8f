//! Writes the array of a `.npy` file as a table of text, so that a check reads it like any other file.
//!
//! It is a crate of its own so that the page can load it only when such a file is given.

use npyz::{NpyFile, Order};

/// Whether a file starts as NumPy's do.
pub fn is_array(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x93NUMPY")
}

/// The array as rows of numbers, without its axes of length 1. An axis of two arrays sets them one under the
/// other. The error is a sentence for the user.
pub fn table(bytes: &[u8]) -> Result<String, String> {
    let damaged = |error: std::io::Error| format!("It is not a whole NumPy array: {error}.");
    let file = NpyFile::new(bytes).map_err(damaged)?;
    // Each axis has its length and its stride.
    let mut axes = Vec::from_iter(
        file.shape()
            .iter()
            .zip(file.strides())
            .map(|(&length, &stride)| (length as usize, stride as usize)),
    );
    let is_by_columns = file.order() == Order::Fortran;
    let numbers = match file.try_data::<f64>() {
        Ok(doubles) => {
            doubles.map(|it| it.map(|it| format!("{it:.16e}"))).collect::<Result<Vec<_>, _>>()
        }
        Err(file) => match file.try_data::<f32>() {
            Ok(singles) => singles.map(|it| it.map(|it| format!("{it:.8e}"))).collect(),
            Err(file) => {
                return Err(format!(
                    "Its numbers are of the type {}. Save them as float64.",
                    file.dtype().descr()
                ));
            }
        },
    };
    let numbers = numbers.map_err(damaged)?;
    axes.retain(|axis| axis.0 != 1);
    let pair = axes.iter().rposition(|axis| axis.0 == 2).filter(|_| axes.len() == 3);
    let pair = if axes.len() == 3 && axes[0].0 == 2 && !is_by_columns { Some(0) } else { pair };
    let outer = pair.map_or((1, 0), |axis| axes.remove(axis));
    let (rows, columns) = match axes[..] {
        _ if numbers.is_empty() => return Err("The array is empty.".into()),
        [] => ((1, 0), (1, 0)),
        [rows] => (rows, (1, 0)),
        [rows, columns] => (rows, columns),
        _ => return Err("The array has too many axes. Save the solution at one time, with one axis for the cells.".into()),
    };
    let firsts =
        (0..outer.0).flat_map(|part| (0..rows.0).map(move |row| part * outer.1 + row * rows.1));
    let line = |first: usize| {
        Vec::from_iter((0..columns.0).map(|column| &*numbers[first + column * columns.1])).join(" ")
            + "\n"
    };
    Ok(firsts.map(line).collect())
}
