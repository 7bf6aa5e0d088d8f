//! The arrow of the wind, which a user can turn.

use downwind_plot::{Dash, Ink, Style};

use super::PlaneView;
use crate::catalog::Key;
use crate::equations::Advection2d;
use crate::page::{Handle, Panel};
use crate::text::{short, typable};
use crate::views::Pointer;

pub(super) const HANDLE: &str = "wind";

const ARROW: Style = Style::line(Ink::Orange, 3.0, Dash::Solid);
const HALO: Style = Style::line(Ink::Paper, 5.5, Dash::Solid);
/// The arrow's length, as a share of the picture's side.
const LENGTH: f64 = 0.3;

impl PlaneView<'_> {
    /// Adds the arrow to a heat map, from its middle.
    pub(super) fn with_wind(&self, mut panel: Panel) -> Panel {
        let [a, b] = self.planar.wind;
        let (along_x, along_y) = (a / libm::hypot(a, b), b / libm::hypot(a, b));
        let place = |ahead: f64, aside: f64| {
            (0.5 + ahead * along_x - aside * along_y, 0.5 + ahead * along_y + aside * along_x)
        };
        let point = |(ahead, aside)| {
            let (x, y) = place(ahead, aside);
            (panel.figure.x.value(x), panel.figure.y.value(y))
        };
        let head = [(LENGTH - 0.07, 0.05), (LENGTH, 0.0), (LENGTH - 0.07, -0.05)];
        let paths = vec![[(0.0, 0.0), (LENGTH, 0.0)].map(point).to_vec(), head.map(point).to_vec()];
        panel.figure.add(HALO.paths(paths.clone()));
        panel.figure.add(ARROW.paths(paths).named(HANDLE));

        panel.figure.end_backdrop();

        let reading = format!("$a$ = {}, $b$ = {}", short(a, 3), short(b, 3));
        let (x, y) = place(LENGTH, 0.0);
        // An entry with no swatch is left out of exports and worksheets.
        let panel =
            panel.with_legend(ARROW, "wind").with_legend(ARROW.faded(0.0), "(drag its tip)");
        Panel {
            handle: Some(Handle { id: HANDLE, label: "Direction of the wind", x, y, reading }),
            ..panel
        }
    }
}

/// The speeds of a wind that blows from the middle of the picture toward the pointer. The greater of the two
/// stays as large as it is, and the other is a whole number of twentieths of it.
pub(super) fn turned(planar: &Advection2d, pointer: &Pointer) -> Vec<(Key, String)> {
    let (toward, [a, b]) = ([pointer.x - 0.5, pointer.y - 0.5], planar.wind);
    let (reach, speed) = (toward[0].abs().max(toward[1].abs()), a.abs().max(b.abs()));
    let speeds = toward.map(|part| typable(speed * (20.0 * part / reach).round() / 20.0, 12));
    [Key::WaveSpeed, Key::SpeedInY].into_iter().zip(speeds).filter(|_| reach > 0.02).collect()
}
