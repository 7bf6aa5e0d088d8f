//! The kinds of mesh, apart from the number of cells.

use downwind_core::{Domain, Mesh};

use crate::formula::{Expr, Scalar};

pub(crate) enum Layout {
    /// A uniform mesh whose inner nodes are moved at random, by up to `jitter` h.
    Random { seed: u64, jitter: f64 },
    /// Widths in these ratios, repeated.
    Pattern(Vec<f64>),
    /// Equal groups of cells, whose widths are in these ratios.
    Blocks(Vec<f64>),
    /// The images of the uniform nodes under an increasing function, scaled to the domain.
    Map(Expr),
}

impl Layout {
    /// Whether the cells are equal for every N, so that a study can go by it.
    pub(crate) fn is_uniform(&self) -> bool {
        match self {
            Self::Pattern(widths) | Self::Blocks(widths) => widths.iter().all(|&w| w == widths[0]),
            Self::Random { jitter, .. } => *jitter == 0.0,
            Self::Map(_) => false,
        }
    }

    /// Whether each N gives a mesh that is uneven in its own way.
    pub(crate) fn is_random(&self) -> bool {
        matches!(self, Self::Random { .. }) && !self.is_uniform()
    }

    /// The meshes whose N is a multiple of this are alike but for their scale.
    pub(crate) fn period(&self) -> usize {
        match self {
            Self::Pattern(widths) | Self::Blocks(widths) if !self.is_uniform() => widths.len(),
            _ => 1,
        }
    }

    pub(crate) fn mesh<T: Scalar>(&self, domain: Domain<T>, cells: usize) -> Mesh<T> {
        let widths: Vec<T> = match self {
            Self::Random { seed, jitter } => return Mesh::random(domain, cells, *seed, *jitter),
            Self::Pattern(widths) => widths.iter().copied().map(T::from_f64).collect(),
            Self::Blocks(widths) => {
                (0..cells).map(|j| T::from_f64(widths[j * widths.len() / cells])).collect()
            }
            Self::Map(map) => Self::mapped_widths(map, domain, cells),
        };
        Mesh::patterned(domain, cells, &widths)
    }

    /// The lengths of the images of so many equal cells. A map is good if they are all positive.
    pub(crate) fn mapped_widths<T: Scalar>(map: &Expr, domain: Domain<T>, cells: usize) -> Vec<T> {
        let uniform = Mesh::uniform(domain, cells);
        uniform.cells().iter().map(|cell| map.at(cell.right) - map.at(cell.left)).collect()
    }
}
