//! What the numbers of a user's file mean: their basis, and their order.

use downwind_core::{DoubleDouble, Mesh, Projection, Real, Series, Solution};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Convention {
    pub(crate) basis: Basis,
    pub(crate) reversals: Vec<Reversal>,
}

/// What the p+1 numbers of a cell are the coefficients of.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Basis {
    Legendre,
    Orthonormal,
    UnitMean,
    OrthonormalInX,
    Moments,
    Monomial,
    /// They are the values at this projection's points.
    Values(Projection),
    /// They are the Legendre coefficients times these factors.
    Scaled(Vec<f64>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reversal {
    Cells,
    Xi,
    Columns,
}

impl Reversal {
    /// The name of each in a link, and what it says of a file.
    pub(crate) const ALL: [(&str, Self, &str); 3] = [
        ("cells", Self::Cells, "the cells run from right to left"),
        ("xi", Self::Xi, "each cell’s values run from right to left"),
        ("columns", Self::Columns, "the highest coefficient comes first"),
    ];
}

impl Basis {
    /// The name of each in a link, and what a file's numbers then are, as markup.
    #[rustfmt::skip]
    pub(crate) const NAMED: [(&str, Self, &str); 9] = [
        ("legendre", Self::Legendre, "Legendre coefficients"),
        ("orthonormal", Self::Orthonormal, "coefficients of the Legendre polynomials scaled to norm 1 over $ξ$"),
        ("unit-mean", Self::UnitMean, "coefficients of the Legendre polynomials scaled to a mean square of 1"),
        ("orthonormal-in-x", Self::OrthonormalInX, "coefficients of the Legendre polynomials scaled to norm 1 over $x$"),
        ("moments", Self::Moments, "the moments $∫ U P_k dξ$, not divided by the mass matrix"),
        ("monomial", Self::Monomial, "coefficients of the powers of $ξ$"),
        ("gauss", Self::Values(Projection::Gauss), "values at the Gauss points"),
        ("lobatto", Self::Values(Projection::Lobatto), "values at the Lobatto points"),
        ("equispaced", Self::Values(Projection::Equispaced), "values at equally spaced points"),
    ];

    /// Turns the numbers of a cell of width 1 into its Legendre coefficients. `points` are those of [`Self::points`].
    fn convert(&self, numbers: &mut [DoubleDouble], points: &[DoubleDouble]) {
        let whole = DoubleDouble::whole;
        let values = match self {
            Self::Legendre => return,
            Self::Values(_) => numbers.to_vec(),
            Self::Monomial => {
                let at =
                    |&xi: &DoubleDouble| numbers.iter().rfold(whole(0), |sum, &c| sum * xi + c);
                points.iter().map(at).collect()
            }
            _ => {
                let factor = |k: usize| match self {
                    Self::Orthonormal => whole(2 * k + 1).half().sqrt(),
                    Self::UnitMean | Self::OrthonormalInX => whole(2 * k + 1).sqrt(),
                    Self::Scaled(factors) => whole(1) / Real::from_f64(factors[k]),
                    _ => whole(2 * k + 1).half(),
                };
                return numbers.iter_mut().enumerate().for_each(|(k, c)| *c *= factor(k));
            }
        };
        numbers.copy_from_slice(Series::through(points, &values).coefficients());
    }

    /// The points of a cell through which its polynomial is found, if it is found that way.
    fn points(&self, degree: usize) -> Vec<DoubleDouble> {
        match self {
            Self::Values(projection) => projection.points(degree),
            Self::Monomial => Projection::Gauss.points(degree),
            _ => Vec::new(),
        }
    }
}

impl Convention {
    /// The solution that a file's `numbers` stand for. Point values have no basis and no columns, so those
    /// apply only to a file that `is_modal`.
    pub(crate) fn solution(
        &self,
        numbers: &Solution<DoubleDouble>,
        is_modal: bool,
        mesh: &Mesh<f64>,
    ) -> Solution<DoubleDouble> {
        let (mut solution, modes) = (numbers.clone(), numbers.degree() + 1);
        let (is_reversed, points) =
            (|reversal| self.reversals.contains(&reversal), self.basis.points(modes - 1));
        // The Legendre coefficients of each function of the basis, on a cell of width 1.
        let function = |i: usize| {
            let mut unit =
                Vec::from_iter((0..modes).map(|k| DoubleDouble::whole(usize::from(k == i))));
            self.basis.convert(&mut unit, &points);
            unit
        };
        let functions = Vec::from_iter((0..modes).map(function));
        for (j, cell) in mesh.cells().iter().enumerate() {
            let row = if is_reversed(Reversal::Cells) { numbers.cells() - 1 - j } else { j };
            let (mut own, coefficients) = (numbers.cell(row).to_vec(), solution.cell_mut(j));
            if is_modal && is_reversed(Reversal::Columns) {
                own.reverse();
            }
            if is_modal && self.basis == Basis::OrthonormalInX {
                let root = DoubleDouble::from_f64(cell.width).sqrt();
                own.iter_mut().for_each(|number| *number /= root);
            }
            for (k, c) in coefficients.iter_mut().enumerate() {
                let terms =
                    own.iter().zip(&functions).map(|(&number, function)| number * function[k]);
                *c = if is_modal && self.basis != Basis::Legendre {
                    terms.fold(DoubleDouble::default(), |sum: DoubleDouble, it| sum + it)
                } else {
                    own[k]
                };
            }
            if is_reversed(Reversal::Xi) {
                coefficients.iter_mut().skip(1).step_by(2).for_each(|c| *c = -*c);
            }
        }
        solution
    }
}
