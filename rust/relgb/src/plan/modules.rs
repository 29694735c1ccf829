//! Routes to kernels, eliminations and saturations.

use std::fmt;

use super::SWEEP;
use crate::Matrix;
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

#[derive(Debug)]
pub(crate) enum EliminationRoute {
    /// A basis in a cheap order gives the Hilbert series, which guides F4 in the elimination order.
    /// The cheap one eliminates these variables.
    HilbertDriven(Vec<usize>),
    /// The part of a whole basis in an elimination order.
    Basis,
}

/// The route to the part of a submodule that is free of some variables.
pub(crate) fn elimination(problem: Problem, is_graded: bool) -> EliminationRoute {
    // In an elimination order most pairs reduce to zero, and over QQ most of the basis is lifted
    // only to be thrown away. The series spares both. The sweep has neither cost.
    if is_graded && Multidegrees::find(problem).is_none() {
        EliminationRoute::HilbertDriven(dependent_variables(problem.generators))
    } else {
        EliminationRoute::Basis
    }
}

/// The variables that occur in one term only, which is that variable. Their columns solve for them, as
/// in the graph of a map, and form no pair in an order that eliminates them.
fn dependent_variables(generators: &Matrix) -> Vec<usize> {
    let mut weights = vec![0_u64; generators.variables];
    for exponents in generators.term_monomials.iter().map(|&m| generators.monomial(m)) {
        let degree: u64 = exponents.iter().map(|&e| u64::from(e)).sum();
        let own = weights.iter_mut().zip(exponents).filter(|pair| *pair.1 > 0);
        own.for_each(|(weight, _)| *weight = weight.saturating_add(degree));
    }
    (0..weights.len()).filter(|&k| weights[k] == 1).collect()
}

#[derive(Debug)]
pub(crate) enum SaturationRoute {
    /// Intersect the saturations by these products of variables.
    Variables(Vec<Vec<usize>>),
    /// Colons, until one adds nothing.
    Colons,
}

/// The route to V : J^∞, given generators of the `radical` of J if those are known to be monomials,
/// and V has the standard grading.
pub(crate) fn saturation(variables: usize, radical: Option<Vec<Vec<usize>>>) -> SaturationRoute {
    // A variable takes one basis, however high its power. Colons take a basis and a kernel for each
    // power, but share them among all generators of J, which wins where those are many.
    match radical.filter(|products| variables > 1 && products.concat().len() <= variables) {
        Some(products) => SaturationRoute::Variables(products),
        None => SaturationRoute::Colons,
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

impl fmt::Display for EliminationRoute {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::HilbertDriven(_) => "elimination: Hilbert-driven F4",
            Self::Basis => "elimination: a whole basis",
        })
    }
}

impl fmt::Display for SaturationRoute {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Variables(_) => "saturation: variable by variable",
            Self::Colons => "saturation: repeated colons",
        })
    }
}
