//! Routes to kernels and saturations.

use std::fmt;

use super::SWEEP;
use crate::data::Problem;
use crate::data::multidegrees::Multidegrees;

#[derive(Debug, Clone, Copy)]
pub(crate) enum KernelRoute {
    Sweep,
    /// F4 on the graph of the map.
    Graph,
    /// The kernel of the homogenized map, with the new variable set to 1.
    Homogenized,
}

/// The route to the kernel of the map with this graph.
pub(crate) fn kernel(graph: Problem, is_graded: bool) -> KernelRoute {
    if Multidegrees::find(graph).is_some() {
        // Vectors are columns of scalars, so there is no work on monomials.
        KernelRoute::Sweep
    } else if is_graded {
        KernelRoute::Graph
    } else {
        // In an elimination order, reduction raises the degree without bound, and no generator can
        // be told to be needless. One more variable cures both.
        KernelRoute::Homogenized
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SaturationRoute {
    /// Divide a revlex basis by the last variable, and check the result by its Hilbert series.
    LastVariable,
    /// Colons, until one adds nothing.
    Colons,
}

/// The route to V : J^∞. It `is_irrelevant` if V has the standard grading, and J vanishes at the
/// origin alone.
pub(crate) fn saturation(variables: usize, is_irrelevant: bool) -> SaturationRoute {
    // One basis of V replaces a basis and a kernel for each power of J. The first colon needs that
    // basis too, so a failed check costs less than one step.
    if is_irrelevant && variables > 1 {
        SaturationRoute::LastVariable
    } else {
        SaturationRoute::Colons
    }
}

impl fmt::Display for KernelRoute {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let how = match self {
            Self::Sweep => SWEEP,
            Self::Graph => "F4 on the graph, relative to the bases of the relations",
            Self::Homogenized => "of the homogenized map",
        };
        write!(f, "kernel: {how}")
    }
}

impl fmt::Display for SaturationRoute {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::LastVariable => "saturation: by the last variable, checked by Hilbert series",
            Self::Colons => "saturation: repeated colons",
        })
    }
}
