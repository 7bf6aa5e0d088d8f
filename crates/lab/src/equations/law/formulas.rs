//! The flux function f of u_t + f(u, x)_x = s, and the formulas that follow from it by calculus.

use std::rc::Rc;

use downwind_core::{Batch, ConservationLaw, Domain, DoubleDouble, FluxForm, Real};

use crate::formula::{Expr, Scalar, batch};

/// A formula with more operations than this would take too much memory over whole arrays.
const MAX_SIZE: usize = 1500;

/// A flux, and all that follows from it by calculus.
pub(crate) struct Formulas {
    pub(crate) flux: Expr,
    /// ∂f/∂u and ∂f/∂x.
    pub(crate) speed: Expr,
    pub(crate) drift: Expr,
    /// The exact solution in x and t, if the user has given one, and the source that makes it so.
    pub(crate) solution: Option<Expr>,
    pub(crate) source: Option<Expr>,
    /// Which of the core's kernels can work the flux out.
    pub(crate) form: FluxForm<DoubleDouble>,
    /// The factor ν of the term u_xx, which that source makes up for too.
    pub(crate) viscosity: f64,
}

impl<T: Scalar> ConservationLaw<T> for Formulas {
    fn flux(&self, u: T, x: T) -> T {
        self.flux.at_both(x, u)
    }

    fn speed(&self, u: T, x: T) -> T {
        self.speed.at_both(x, u)
    }

    fn degree(&self) -> Option<usize> {
        self.flux.degree_in('u').filter(|&degree| degree <= 8 && self.is_homogeneous())
    }

    fn form(&self) -> FluxForm<T> {
        match &self.form {
            FluxForm::Polynomial(terms) => {
                FluxForm::Polynomial(terms.iter().map(|&it| T::number(it)).collect())
            }
            FluxForm::Ratio(quadratics) => FluxForm::Ratio(quadratics.map(|it| it.map(T::number))),
            FluxForm::VaryingSpeed => FluxForm::VaryingSpeed,
            FluxForm::General => FluxForm::General,
        }
    }

    fn fluxes(self: Rc<Self>, positions: Vec<T>) -> Batch<T> {
        batch(&self.flux, positions)
    }

    fn speeds(self: Rc<Self>, positions: Vec<T>) -> Batch<T> {
        batch(&self.speed, positions)
    }

    fn sources(&self, positions: Vec<T>) -> Option<Batch<T>> {
        Some(batch(self.source.as_ref()?, positions))
    }
}

impl Formulas {
    /// The `values` are those that u takes at the start.
    pub(super) fn new(
        flux: &Expr,
        solution: Option<&Expr>,
        viscosity: f64,
        domain: Domain<f64>,
        values: (f64, f64),
    ) -> Result<Self, String> {
        // A constant in the flux changes no solution, but its rounding would.
        let flux = flux.clone().without_constant();
        let (speed, drift) = (flux.derivative('u'), flux.derivative('x'));
        let is_short = |size: usize| {
            if size <= MAX_SIZE {
                Ok(())
            } else {
                Err("Its derivatives are too long to step with.")
            }
        };
        is_short(speed.size())?;
        let source = solution.map(|solution| {
            let mut source =
                solution.derivative('t') + speed.clone() * solution.derivative('x') + drift.clone();
            if viscosity > 0.0 {
                source =
                    source - Expr::constant(viscosity) * solution.derivative('x').derivative('x');
            }
            source.substitute('u', solution);
            is_short(source.size()).map(|()| source)
        });
        let form = form_of(&flux, Domain { left: values.0, right: values.1 });
        let margin = (values.1 - values.0).max(values.1.abs() / 16.0).max(f64::MIN_POSITIVE);
        let values = Domain { left: values.0 - margin, right: values.1 + margin };
        let [flux, speed, drift] = [flux, speed, drift].map(|it| it.guarded([domain, values]));
        let times = Domain { left: 0.0, right: domain.length() };
        let [solution, source] = [solution.cloned(), source.transpose()?]
            .map(|it| Some(it?.guarded_beyond([domain, times], Some('t'))));
        Ok(Self { flux, speed, drift, solution, source, form, viscosity })
    }

    /// Whether the law is the same at every x and t.
    pub(super) fn is_homogeneous(&self) -> bool {
        !self.flux.depends_on('x') && self.source.is_none()
    }

    /// The speed, if it is the same for every u and x.
    pub(super) fn constant_speed(&self) -> Option<f64> {
        (self.flux.degree_in('u')? <= 1 && !self.flux.depends_on('x')).then(|| self.speed.at(0.0))
    }
}

/// The form of a `flux` whose u takes about these `values`.
fn form_of(flux: &Expr, values: Domain<f64>) -> FluxForm<DoubleDouble> {
    if flux.depends_on('x') {
        let is_linear = flux.degree_in('u').is_some_and(|degree| degree <= 1);
        return if is_linear { FluxForm::VaryingSpeed } else { FluxForm::General };
    }
    match flux.expanded(values) {
        Some((terms, None)) => FluxForm::Polynomial(terms),
        Some((above, Some(below))) if above.len().max(below.len()) <= 3 => FluxForm::Ratio(
            [above, below]
                .map(|it| [0, 1, 2].map(|k| it.get(k).copied().unwrap_or(DoubleDouble::whole(0)))),
        ),
        _ => FluxForm::General,
    }
}
