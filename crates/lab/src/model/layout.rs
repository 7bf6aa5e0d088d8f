//! The kinds of mesh, apart from the number of cells.

use downwind_core::{Domain, Mesh, Real};

pub(crate) enum Layout {
    /// A uniform mesh with its inner nodes moved at random, by this seed.
    Random(u64),
    /// Widths in these ratios, repeated.
    Pattern(Vec<f64>),
}

impl Layout {
    /// Whether the cells are equal for every N, so that a study can go by it.
    pub(crate) fn is_uniform(&self) -> bool {
        matches!(self, Self::Pattern(widths) if widths.iter().all(|&width| width == widths[0]))
    }

    pub(crate) fn mesh<T: Real>(&self, domain: Domain<T>, cells: usize) -> Mesh<T> {
        match self {
            Self::Random(seed) => Mesh::random(domain, cells, *seed),
            Self::Pattern(widths) => Mesh::patterned(
                domain,
                cells,
                &widths.iter().copied().map(T::from_f64).collect::<Vec<_>>(),
            ),
        }
    }
}
