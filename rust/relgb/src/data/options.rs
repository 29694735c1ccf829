//! What to compute, and where to stop.

use crate::runtime::invalid;
use crate::{Result, Ring};

/// Options of the operations. Each ignores those that have no meaning for it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Stop a basis or a resolution after this degree. With several gradings it bounds the first.
    pub max_degree: Option<i64>,
    /// Keep what lies at or below this degree in every grading of the ring.
    pub max_multidegree: Option<Vec<i64>>,
    /// Stop a resolution at this length.
    pub max_length: Option<usize>,
    /// Skip pruning, and give Schreyer's presentation or resolution. This needs no grading.
    pub nonminimal: bool,
    /// Where there is no positive grading, and so nothing minimal, do not fail: cancel the units
    /// that can be cancelled, and say that the presentation or resolution may not be minimal.
    pub ungraded: bool,
    /// Also express the result in the input: the basis in the user's generators, the maps to and
    /// from a pruned module, or the cycles that the generators of homology stand for.
    pub maps: bool,
    /// Allow faster methods that are right with high probability, and not proved.
    pub probabilistic: bool,
}

impl Options {
    pub(crate) fn limits_degree(&self) -> bool {
        self.max_degree.is_some() || self.max_multidegree.is_some()
    }

    /// The bounds on the first entries of a degree.
    pub(crate) fn degree_bounds(&self, ring: &Ring) -> Result<Vec<i64>> {
        let Some(mut bounds) = self.max_multidegree.clone() else {
            return Ok(Vec::from_iter(self.max_degree));
        };
        let (given, length) = (bounds.len(), ring.degree_length());
        if given != length {
            invalid!("the degree limit has {given} entries, and the ring's degrees have {length}");
        }
        if let Some((first, limit)) = bounds.first_mut().zip(self.max_degree) {
            *first = limit.min(*first);
        }
        Ok(bounds)
    }

    /// The same with these bounds, of which there are none, one, or one for each grading.
    pub(crate) fn with_degree_bounds(&self, bounds: &[i64]) -> Self {
        let max_multidegree = (bounds.len() > 1).then(|| bounds.to_vec());
        Self { max_degree: bounds.first().copied(), max_multidegree, ..self.clone() }
    }
}
