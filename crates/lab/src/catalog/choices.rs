//! What the sliders and menus offer.

use super::spec::Choice;

const fn stop(text: &'static str, mark: &'static str) -> Choice {
    Choice { text, label: text, mark }
}

pub(super) const fn option(text: &'static str, label: &'static str) -> Choice {
    Choice { text, label, mark: "" }
}

#[rustfmt::skip]
pub(super) const DEGREES: &[Choice] = &[
    stop("0", "0"), stop("1", "1"), stop("2", "2"), stop("3", "3"), stop("4", "4"), stop("5", "5"),
    stop("6", "6"), stop("7", "7"), stop("8", "8"), stop("9", "9"), stop("10", "10"),
];

#[rustfmt::skip]
pub(super) const CELLS: &[Choice] = &[
    stop("1", "1"), stop("2", ""), stop("3", ""), stop("4", "4"), stop("6", ""), stop("8", ""),
    stop("12", ""), stop("16", "16"), stop("24", ""), stop("32", ""), stop("48", ""),
    stop("64", "64"), stop("96", ""), stop("128", ""), stop("192", ""), stop("256", "256"),
    stop("384", ""), stop("512", ""), stop("768", ""), stop("1024", "1024"), stop("1536", ""),
    stop("2048", ""), stop("3072", ""), stop("4096", "4096"),
];

/// Initial conditions in 1D, and then in 2D.
pub(super) const WAVES: &[Choice] = &[
    option("sin(pi*x)", "Sine"),
    option("sin(4*pi*x)", "The paper’s sin 4πx"),
    option("exp(sin(pi*x))", "Smooth mix of waves"),
    option("1+0.5*sin(pi*x)", "Raised sine"),
    option("exp(-40*x^2)", "Pulse"),
    option("exp(2*(cos(pi*x)-1))", "Wide pulse"),
    option("abs(x)<0.5", "Square wave"),
    option("sin(pi*x)*sin(pi*y)", "Hills and hollows"),
    option("sin(pi*(x+y))", "Slanted wave"),
    option("exp(sin(pi*x)*cos(pi*y))", "Smooth mix of waves"),
    option("exp(2*(cos(pi*x)+cos(pi*y)-2))", "Round hill"),
    option("(abs(x)<0.5)*(abs(y)<0.5)", "Square block"),
];

pub(super) const MESHES: &[Choice] = &[
    option("uniform", "Uniform"),
    option("1:2", "Alternating"),
    option("blocks:1:3", "Two blocks"),
    option("map:x+0.1*sin(pi*x)", "Smoothly stretched"),
    option("random", "Random"),
];

pub(super) const STEPPERS: &[Choice] = &[
    option("auto", "Automatic"),
    option("exact", "Exact in time"),
    option("rk1", "Forward Euler"),
    option("rk2", "RK2"),
    option("rk3", "RK3"),
    option("rk4", "RK4"),
    option("lsrk54", "Low-storage RK(5,4)"),
    option("ssprk54", "SSP RK(5,4)"),
    option("ssprk104", "SSP RK(10,4)"),
    option("rk5", "RK5"),
    option("rk6", "RK6"),
    option("rk7", "RK7"),
    option("rk8", "RK8"),
    option("rk12", "RK12"),
];

pub(super) const PACES: &[Choice] = &[
    option("slow", "Slow"),
    option("normal", "Normal"),
    option("fast", "Fast"),
    option("travel", "Travel"),
];

pub(super) const SCALES: &[Choice] =
    &[option("auto", "Automatic"), option("linear", "Linear"), option("log", "Logarithmic")];

pub(super) const DIGITS: &[Choice] =
    &[option("auto", "Automatic"), option("16", "16"), option("32", "32")];

pub(super) const COMPARISONS: &[Choice] = &[
    option("none", "Nothing"),
    option("1,2,3,4", "Degrees 1 to 4"),
    option("l2,lobatto,equispaced", "Poor projections"),
    option("l2,left-radau,right-radau", "Radau projections"),
    option("scheme:modal,dgsem", "Modal DG and DGSEM"),
    option("scheme:modal,nodal,dgsem-gauss,dgsem,sd", "All the schemes"),
    option("bias:0.5,0.75,1", "Numerical fluxes"),
    option("stepper:rk3,rk4", "Steppers"),
    option("diffusion:ldg,br1,sipg,nipg", "Methods for diffusion"),
    option("field:pressure,rightward", "The pressure and one wave"),
    option("riemann:godunov,alternating", "Upwind and alternating flux"),
    option("space:q,p", "Spaces Q and P"),
];

#[rustfmt::skip]
pub(super) const BIASES: &[Choice] = &[
    stop("0.5", "central"), stop("0.55", ""), stop("0.6", ""), stop("0.65", ""), stop("0.7", ""),
    stop("0.75", ""), stop("0.8", ""), stop("0.85", ""), stop("0.9", ""), stop("0.95", ""),
    stop("1", "upwind"), stop("1.05", ""), stop("1.1", ""), stop("1.15", ""), stop("1.2", ""),
    stop("1.25", ""), stop("1.3", ""), stop("1.35", ""), stop("1.4", ""), stop("1.45", ""),
    stop("1.5", "1.5"), stop("1.55", ""), stop("1.6", ""), stop("1.65", ""), stop("1.7", ""),
    stop("1.75", ""), stop("1.8", ""), stop("1.85", ""), stop("1.9", ""), stop("1.95", ""),
    stop("2", "2"),
];

#[rustfmt::skip]
pub(super) const CORRECTIONS: &[Choice] = &[
    stop("0.05", "0.05"), stop("0.1", ""), stop("0.15", ""), stop("0.2", ""), stop("0.25", ""),
    stop("0.3", ""), stop("0.35", ""), stop("0.4", ""), stop("0.45", ""), stop("0.5", "0.5"),
    stop("0.55", ""), stop("0.6", ""), stop("0.65", ""), stop("0.7", ""), stop("0.75", ""),
    stop("0.8", ""), stop("0.85", ""), stop("0.9", ""), stop("0.95", ""), stop("1", "DG"),
    stop("1.05", ""), stop("1.1", ""), stop("1.15", ""), stop("1.2", ""), stop("1.25", ""),
    stop("1.3", ""), stop("1.35", ""), stop("1.4", ""), stop("1.45", ""), stop("1.5", "1.5"),
    stop("1.55", ""), stop("1.6", ""), stop("1.65", ""), stop("1.7", ""), stop("1.75", ""),
    stop("1.8", ""), stop("1.85", ""), stop("1.9", ""), stop("1.95", ""), stop("2", "2"),
];

pub(super) const VOLUME_RULES: &[Choice] = &[
    option("exact", "Exact"),
    option("gauss", "Gauss points"),
    option("lobatto", "Lobatto points"),
];

pub(super) const NORMS: &[Choice] =
    &[option("mean", "Mean"), option("rms", "Root mean square"), option("max", "Maximum")];

pub(super) const REFINEMENTS: &[Choice] =
    &[option("mesh", "The mesh"), option("dt", "The time step")];

pub(super) const SEAMS: &[Choice] = &[
    option("joined", "Joined"),
    option("zero", "Zero"),
    option("copied", "Copied"),
    option("far-end", "Far end"),
    option("average", "Average"),
    option("off-by-one", "Off by one"),
];

pub(super) const BASES: &[Choice] = &[
    option("legendre", "Legendre"),
    option("orthonormal", "Orthonormal"),
    option("monomial", "Powers of ξ"),
    option("gauss", "Gauss values"),
    option("lobatto", "Lobatto values"),
];

pub(super) const FLUXES: &[Choice] = &[
    option("a*u", "Advection"),
    option("(2+sin(pi*x))*u", "Varying speed"),
    option("u^2/2", "Burgers"),
    option("u^2/(u^2+(1-u)^2/2)", "Buckley–Leverett"),
];

pub(super) const BOUNDARIES: &[Choice] =
    &[option("periodic", "Periodic"), option("inflow", "Inflow"), option("wall", "Walls")];

pub(super) const SOLVERS: &[Choice] = &[
    option("godunov", "Godunov"),
    option("rusanov", "Rusanov"),
    option("lax-friedrichs", "Lax–Friedrichs"),
    option("roe", "Roe"),
    option("alternating", "Alternating"),
];

pub(super) const LIMITERS: &[Choice] = &[
    option("none", "None"),
    option("minmod", "Minmod"),
    option("tvb:20", "TVB"),
    option("muscl", "MUSCL"),
    option("bounds", "Bounds"),
];

pub(super) const SYSTEMS: &[Choice] =
    &[option("scalar", "Scalar"), option("acoustics", "Acoustics")];

pub(super) const VISCOUS_METHODS: &[Choice] = &[
    option("ldg", "LDG"),
    option("br1", "BR1"),
    option("sipg", "Interior penalty, SIPG"),
    option("nipg", "Interior penalty, NIPG"),
    option("naive", "Naive"),
];

pub(super) const FIELDS: &[Choice] = &[
    option("pressure", "Pressure"),
    option("velocity", "Velocity"),
    option("rightward", "Rightward wave"),
    option("leftward", "Leftward wave"),
];
