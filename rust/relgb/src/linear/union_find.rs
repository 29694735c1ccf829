//! Disjoint sets of numbers: a union-find forest with path halving.

pub(crate) struct UnionFind(Vec<u32>);

impl UnionFind {
    /// Each of `0..len` in a set of its own.
    pub fn new(len: usize) -> Self {
        Self((0..len as u32).collect())
    }

    #[inline]
    pub fn prefetch(&self, member: usize) {
        crate::runtime::prefetch(&self.0, member);
    }

    /// The member that stands for the set of `member`.
    #[inline]
    pub fn root(&mut self, mut member: usize) -> usize {
        while self.0[member] as usize != member {
            self.0[member] = self.0[self.0[member] as usize];
            member = self.0[member] as usize;
        }
        member
    }

    /// Unites the sets of two roots. `kept` stands for the union.
    #[inline]
    pub fn merge(&mut self, lost: usize, kept: usize) {
        self.0[lost] = kept as u32;
    }

    /// Unites the sets of `a` and `b` under the lesser root, and returns whether they differed.
    #[inline]
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.merge(a.max(b), a.min(b));
        a != b
    }
}
