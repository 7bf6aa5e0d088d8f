//! The one table of settings. The link, the controls, `--help` and the reference page come from it.
//!
//! A default never changes within a version, because a link holds only what differs from it.

use super::spec::{Choice, Spec, Widget};

/// A row of [`SPECS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Version,
    View,
    Degree,
    Cells,
    Projection,
    Data,
    Domain,
    Speed,
    Mesh,
    Seed,
    Stepper,
    Cfl,
    Digits,
    Meshes,
    At,
    Compare,
    Measures,
    Time,
    Play,
    End,
    Reach,
    Scale,
    Pace,
    Zoom,
    Show,
    Lock,
    Mode,
    Xi,
}

impl Key {
    pub(crate) fn spec(self) -> &'static Spec {
        &SPECS[self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        SPECS.iter().find(|spec| spec.name == name).map(|spec| spec.key)
    }
}

const fn stop(text: &'static str, mark: &'static str) -> Choice {
    Choice { text, label: text, mark }
}

const fn option(text: &'static str, label: &'static str) -> Choice {
    Choice { text, label, mark: "" }
}

#[rustfmt::skip]
const DEGREES: &[Choice] = &[
    stop("0", "0"), stop("1", "1"), stop("2", "2"), stop("3", "3"), stop("4", "4"), stop("5", "5"),
    stop("6", "6"), stop("7", "7"), stop("8", "8"), stop("9", "9"), stop("10", "10"),
];

#[rustfmt::skip]
const CELLS: &[Choice] = &[
    stop("1", "1"), stop("2", ""), stop("3", ""), stop("4", "4"), stop("6", ""), stop("8", ""),
    stop("12", ""), stop("16", "16"), stop("24", ""), stop("32", ""), stop("48", ""),
    stop("64", "64"), stop("96", ""), stop("128", ""), stop("192", ""), stop("256", "256"),
    stop("384", ""), stop("512", ""), stop("768", ""), stop("1024", "1024"), stop("1536", ""),
    stop("2048", ""), stop("3072", ""), stop("4096", "4096"),
];

const PROJECTIONS: &[Choice] = &[
    Choice { text: "l2", label: "L²", mark: "L²" },
    Choice { text: "left-radau", label: "Left Radau", mark: "left" },
    Choice { text: "right-radau", label: "Right Radau", mark: "right" },
    Choice { text: "equispaced", label: "Equispaced", mark: "equi" },
    Choice { text: "lobatto", label: "Lobatto points", mark: "Lob." },
    Choice { text: "gauss", label: "Gauss points", mark: "Gau." },
    Choice { text: "radau-points", label: "Radau points", mark: "Rad." },
    Choice { text: "physical", label: "Physical modes", mark: "phys." },
];

const WAVES: &[Choice] = &[
    option("sin(pi*x)", "Sine"),
    option("sin(4*pi*x)", "The paper’s sin 4πx"),
    option("exp(sin(pi*x))", "Smooth mix of waves"),
    option("exp(-40*x^2)", "Pulse"),
    option("abs(x)<0.5", "Square wave"),
];

const MESHES: &[Choice] =
    &[option("uniform", "Uniform"), option("1:2", "Alternating"), option("random", "Random")];

const STEPPERS: &[Choice] = &[
    option("auto", "Automatic"),
    option("exact", "Exact in time"),
    option("rk1", "Forward Euler"),
    option("rk2", "RK2"),
    option("rk3", "RK3"),
    option("rk4", "RK4"),
    option("rk8", "RK8"),
];

const PACES: &[Choice] = &[
    option("slow", "Slow"),
    option("normal", "Normal"),
    option("fast", "Fast"),
    option("travel", "Travel"),
];

const VIEWS: &[Choice] = &[
    option("live", "Live"),
    option("modes", "Modes"),
    option("pade", "Padé"),
    option("convergence", "Convergence"),
    option("paper", "Paper"),
];

const SCALES: &[Choice] =
    &[option("auto", "Automatic"), option("linear", "Linear"), option("log", "Logarithmic")];

const DIGITS: &[Choice] = &[option("auto", "Automatic"), option("16", "16"), option("32", "32")];

const COMPARISONS: &[Choice] = &[
    option("none", "Nothing"),
    option("1,2,3,4", "Degrees 1 to 4"),
    option("l2,lobatto,equispaced", "Poor starts"),
    option("l2,left-radau,right-radau", "Radau starts"),
];

const TEXT: Widget = Widget::Text { presets: &[] };

/// In the order of [`Key`], which is the order in a link.
pub(crate) const SPECS: &[Spec] = &[
    Spec {
        key: Key::Version,
        name: "v",
        label: "Version",
        help: "The version of the link’s format.",
        allowed: "1",
        default: "1",
        place: "",
        widget: Widget::None,
    },
    Spec {
        key: Key::View,
        name: "view",
        label: "View",
        help: "What is shown.",
        allowed: "live, modes, pade, convergence or paper",
        default: "live",
        place: "views",
        widget: Widget::Tabs { options: VIEWS },
    },
    Spec {
        key: Key::Degree,
        name: "p",
        label: "Degree $p$",
        help: "The degree of the polynomial on each cell.",
        allowed: "a whole number from 0 to 10",
        default: "2",
        place: "main",
        widget: Widget::Slider { stops: DEGREES },
    },
    Spec {
        key: Key::Cells,
        name: "n",
        label: "Cells $N$",
        help: "The number of cells. Their mean width is h = L/N.",
        allowed: "a whole number from 1 to 4096",
        default: "16",
        place: "main",
        widget: Widget::Slider { stops: CELLS },
    },
    Spec {
        key: Key::Projection,
        name: "proj",
        label: "Projection",
        help: "How the initial data becomes a polynomial on each cell.",
        allowed: "l2, left-radau, right-radau, equispaced, lobatto, gauss, radau-points or physical",
        default: "l2",
        place: "main",
        widget: Widget::Dial { stops: PROJECTIONS },
    },
    Spec {
        key: Key::Data,
        name: "u0",
        label: "Data $u_0$",
        help: "The initial data, taken on the domain and repeated.",
        allowed: "a formula in x that is finite on the domain, such as sin(4pi x)",
        default: "sin(pi*x)",
        place: "main",
        widget: Widget::Text { presets: WAVES },
    },
    Spec {
        key: Key::Domain,
        name: "domain",
        label: "Domain",
        help: "The periodic interval, of length L.",
        allowed: "left:right, such as 0:2pi",
        default: "-1:1",
        place: "more",
        widget: TEXT,
    },
    Spec {
        key: Key::Speed,
        name: "a",
        label: "Wave speed $a$",
        help: "The speed of advection.",
        allowed: "a number above 0",
        default: "1",
        place: "more",
        widget: TEXT,
    },
    Spec {
        key: Key::Mesh,
        name: "mesh",
        label: "Mesh",
        help: "The widths of the cells. A random mesh moves each inner node by up to 20% of h.",
        allowed: "uniform, random, or positive widths to repeat, such as 1:2",
        default: "uniform",
        place: "more",
        widget: Widget::Text { presets: MESHES },
    },
    Spec {
        key: Key::Seed,
        name: "seed",
        label: "Seed",
        help: "Picks the random mesh, the same on every platform.",
        allowed: "a whole number from 0 up",
        default: "1",
        place: "more",
        widget: TEXT,
    },
    Spec {
        key: Key::Stepper,
        name: "stepper",
        label: "Stepper",
        help: "The order of the Runge–Kutta method; auto takes max(4, 2p+2), and exact has no time error.",
        allowed: "auto, rk1 to rk24, or exact",
        default: "auto",
        place: "more",
        widget: Widget::Text { presets: STEPPERS },
    },
    Spec {
        key: Key::Cfl,
        name: "cfl",
        label: "CFL number",
        help: "Sets the time step: Δt = cfl · (smallest width) / a.",
        allowed: "a number above 0, or a formula in p",
        default: "0.15/(2p+1)",
        place: "more",
        widget: TEXT,
    },
    Spec {
        key: Key::Digits,
        name: "digits",
        label: "Digits",
        help: "The precision of the arithmetic; auto takes 32 where rounding would show.",
        allowed: "auto, 16 or 32",
        default: "auto",
        place: "more",
        widget: Widget::Menu { options: DIGITS },
    },
    Spec {
        key: Key::Meshes,
        name: "ns",
        label: "Meshes $N$",
        help: "The numbers of cells in a convergence study.",
        allowed: "up to 16 whole numbers from 1 to 4096, such as 8,16,32",
        default: "8,16,32,64,128",
        place: "main",
        widget: TEXT,
    },
    Spec {
        key: Key::At,
        name: "at",
        label: "At time",
        help: "The time of a convergence study; auto is one fixed time after the transient.",
        allowed: "auto, a number from 0 up, or a formula in each mesh’s own h",
        default: "auto",
        place: "main",
        widget: TEXT,
    },
    Spec {
        key: Key::Compare,
        name: "compare",
        label: "Compare",
        help: "More degrees or projections for a convergence study to plot.",
        allowed: "none, or up to 8 degrees and projections, such as 1,3,equispaced",
        default: "none",
        place: "main",
        widget: Widget::Text { presets: COMPARISONS },
    },
    Spec {
        key: Key::Measures,
        name: "measures",
        label: "Measures",
        help: "The measures that a convergence study shows. Its report has them all.",
        allowed: "a list from downwind, radau, l2, l1, max, nonphysical, period and moment0 to moment10",
        default: "downwind,radau,l2,period",
        place: "",
        widget: Widget::None,
    },
    Spec {
        key: Key::Time,
        name: "t",
        label: "$t$",
        help: "The time that is shown.",
        allowed: "a number from 0 up, or a formula in h such as 35h",
        default: "0",
        place: "clock",
        widget: TEXT,
    },
    Spec {
        key: Key::Play,
        name: "play",
        label: "Play",
        help: "Whether time runs. A link with t is paused unless it says otherwise.",
        allowed: "0 or 1",
        default: "1",
        place: "player",
        widget: Widget::Player { on: "1", off: "0" },
    },
    Spec {
        key: Key::End,
        name: "tmax",
        label: "Timeline end",
        help: "Where playing stops; auto covers the transient and then grows as time runs.",
        allowed: "auto, a number above 0, or a formula in h",
        default: "auto",
        place: "more",
        widget: TEXT,
    },
    Spec {
        key: Key::Reach,
        name: "reach",
        label: "Reach",
        help: "A time that the timeline still holds, after one has gone back from it.",
        allowed: "a number from 0 up, or a formula in h",
        default: "0",
        place: "",
        widget: Widget::None,
    },
    Spec {
        key: Key::Scale,
        name: "timescale",
        label: "Time scale",
        help: "The scale of the timeline; auto is logarithmic for a long one.",
        allowed: "auto, linear or log",
        default: "auto",
        place: "more",
        widget: Widget::Menu { options: SCALES },
    },
    Spec {
        key: Key::Pace,
        name: "speed",
        label: "Speed",
        help: "How fast time runs: normal follows the transient, and travel shows the wave go round.",
        allowed: "slow, normal, fast or travel",
        default: "normal",
        place: "clock",
        widget: Widget::Menu { options: PACES },
    },
    Spec {
        key: Key::Zoom,
        name: "zoom",
        label: "Zoom",
        help: "The part of the domain that is drawn.",
        allowed: "all, or left:right inside the domain",
        default: "all",
        place: "more",
        widget: TEXT,
    },
    Spec {
        key: Key::Show,
        name: "show",
        label: "Curves",
        help: "More curves for the Live view: two other errors, the error’s three parts, and Theorem 2’s leading term.",
        allowed: "none, or a list from radau, l2, parts and leading",
        default: "none",
        place: "",
        widget: Widget::None,
    },
    Spec {
        key: Key::Lock,
        name: "lock",
        label: "Lock axes",
        help: "Holds the vertical axes of the solution, the error, and the error against time.",
        allowed: "off, or three ranges such as -1:1,-0.01:0.01,1e-8:1e-2",
        default: "off",
        place: "axes",
        widget: Widget::Switch { on: "on", off: "off" },
    },
    Spec {
        key: Key::Mode,
        name: "mode",
        label: "Mode",
        help: "The Modes view picks the mode nearest to this z; auto picks the main physical one.",
        allowed: "auto, or re:im such as 3:-7.1",
        default: "auto",
        place: "",
        widget: Widget::None,
    },
    Spec {
        key: Key::Xi,
        name: "xi",
        label: "$ξ$",
        help: "The point of the cell at which the Padé view measures a mode’s error.",
        allowed: "a number from -1 to 1",
        default: "0",
        place: "",
        widget: Widget::None,
    },
];

#[cfg(test)]
mod tests {
    #[test]
    fn each_key_finds_its_own_row() {
        assert!(super::SPECS.iter().all(|spec| spec.key.spec().name == spec.name));
    }
}
