//! The compiled part of the Python package: a [`Session`] for each call. `python/downwind` gives the results
//! their shape.

use std::ffi::OsString;
use std::time::{Duration, Instant};

use downwind_lab::{Format, Level, Part, Session, specs};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// Python gets a turn this often, to see Ctrl-C and to show the progress.
const TURN: Duration = Duration::from_millis(50);

/// A session on a link, unless the lab refuses one of its values or does not know one of its keys.
fn open(link: &str) -> PyResult<Session> {
    let session = Session::open(link);
    let is_refusal = |it: &downwind_lab::Notice| {
        it.level == Level::Error
            || it.key != "link" && specs().iter().all(|spec| spec.name != it.key)
    };
    match session.notices().into_iter().find(is_refusal) {
        Some(notice) => Err(PyValueError::new_err(format!(
            "{}: {}",
            notice.key,
            notice.text.replace(", and is ignored", "")
        ))),
        None => Ok(session),
    }
}

/// The report of a link as JSON, with the columns of its tables, and as text, and with `is_drawn` its main figure as SVG, if it has one.
///
/// `files` holds the name and the bytes of each file to check. `progress` is called with the share that is done.
#[pyfunction]
fn report(
    py: Python,
    link: &str,
    files: Vec<(String, Vec<u8>)>,
    is_drawn: bool,
    progress: Py<PyAny>,
) -> PyResult<(String, String, Option<String>)> {
    py.detach(|| {
        let mut session = open(link)?;
        for (name, bytes) in files {
            downwind::add_bytes(&mut session, name, &bytes);
        }
        let (mut turn, mut whole, mut stop) = (Instant::now(), 0.0_f64, Ok(()));
        let report = downwind::finish(&mut session, is_drawn.then_some(None), |session, left| {
            whole = whole.max(left);
            if turn.elapsed() > TURN {
                let share =
                    session.check_progress().unwrap_or(1.0 - left / whole.max(f64::MIN_POSITIVE));
                stop = Python::attach(|py| {
                    py.check_signals().and_then(|()| progress.call1(py, (share,)).map(drop))
                });
                turn = Instant::now();
            }
            stop.is_ok()
        });
        let report = stop.map(|()| report.expect("only an exception stops the work"))?;
        // The JSON of a table with no rows does not name its columns.
        let columns = Vec::from_iter(report.tables.iter().map(|table| &table.1.columns));
        let json = serde_json::to_string(&(&report, columns))
            .map_err(|error| PyValueError::new_err(error.to_string()))?;
        let figure = is_drawn.then(|| session.export(Format::Svg, Part::Main, "").ok());
        Ok((json, report.text(100), figure.flatten()))
    })
}

/// The matrix of a linear problem, column after column, as the bytes of its doubles.
#[pyfunction]
fn operator(py: Python, link: &str) -> PyResult<Vec<u8>> {
    let columns = py.detach(|| open(link)?.operator().map_err(PyValueError::new_err))?;
    Ok(columns.iter().flatten().flat_map(|entry| entry.to_ne_bytes()).collect())
}

/// Runs the `downwind` command, and gives its exit status.
#[pyfunction]
fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| downwind::command(arguments))
}

#[pymodule]
mod _lab {
    #[pymodule_export]
    use super::{command, operator, report};
}
