//! What to compute, and where to stop.

/// Options of the operations. Each ignores those that have no meaning for it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Stop a basis or a resolution after this degree. With several gradings it bounds the first.
    pub max_degree: Option<i64>,
    /// Stop a resolution at this length.
    pub max_length: Option<usize>,
    /// Skip pruning, and give Schreyer's presentation or resolution. This needs no grading.
    pub nonminimal: bool,
    /// Also express the result in the input: the basis in the user's generators, the maps to and
    /// from a pruned module, or the cycles that the generators of homology stand for.
    pub maps: bool,
    /// Allow faster methods that are right with high probability, and not proved.
    pub probabilistic: bool,
}
