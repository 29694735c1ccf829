//! The leading monomials of a basis, in trees that find divisors and colon ideals.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::monomials::{Monomial, MonomialTable};
use super::packing::{Packing, ROW};

/// The most leaves under one node.
const FAN: usize = 5;

pub(super) type Words = SmallVec<[u64; 8]>;

/// The leading monomials of elements 0, 1, …, of which some are in use.
#[derive(Clone, Default)]
pub(super) struct LeadingMonomials {
    pub monomials: Vec<Monomial>,
    packing: Packing,
    rows: Vec<Tree>,
}

/// The monomials of one row, halved again and again by the exponent of some variable. A node holds
/// the gcd of those under it, and comes before them.
#[derive(Clone, Default)]
struct Tree {
    elements: Vec<u32>,
    nodes: Vec<Node>,
    gcds: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Node {
    /// The least element under it.
    first: u32,
    /// The next node that is not under it.
    end: u32,
}

impl LeadingMonomials {
    pub fn new(table: &MonomialTable, monomials: impl IntoIterator<Item = Monomial>) -> Self {
        let mut leads = Self::default();
        leads.extend(table, monomials);
        leads
    }

    /// Takes the next elements into use.
    pub fn extend(&mut self, table: &MonomialTable, monomials: impl IntoIterator<Item = Monomial>) {
        for monomial in monomials {
            let row = table.row(monomial);
            self.rows.resize_with(self.rows.len().max(row + 1), Tree::default);
            self.rows[row].elements.push(self.monomials.len() as u32);
            self.rows[row].nodes.clear();
            self.monomials.push(monomial);
        }
        self.grow_trees(table);
    }

    /// Takes out of use each monomial in these rows that another divides. The first of equal ones stays.
    pub fn minimize(&mut self, table: &MonomialTable, rows: impl Iterator<Item = usize>) {
        let mut rows = Vec::from_iter(rows);
        rows.sort_unstable();
        rows.dedup();
        for row in rows {
            let mut kept = self.rows[row].elements.clone();
            kept.retain(|&element| {
                let own = self.monomials[element as usize];
                !self.any_divisor(table, own, |other| {
                    other < element || self.monomials[other as usize] != own
                })
            });
            if kept.len() < self.rows[row].elements.len() {
                self.rows[row] = Tree { elements: kept, ..Tree::default() };
            }
        }
        self.grow_trees(table);
    }

    fn grow_trees(&mut self, table: &MonomialTable) {
        let is_stale = std::mem::replace(&mut self.packing, table.packing) != table.packing;
        for tree in self.rows.iter_mut().filter(|tree| is_stale || tree.nodes.is_empty()) {
            let mut leads: Vec<_> =
                tree.elements.iter().map(|&e| (e, self.monomials[e as usize])).collect();
            (tree.nodes, tree.gcds) = Default::default();
            if !leads.is_empty() {
                tree.grow(table, &mut leads);
            }
        }
    }

    /// The elements in use.
    pub fn elements(&self) -> impl Iterator<Item = u32> {
        self.rows.iter().flat_map(|tree| tree.elements.iter().copied())
    }

    /// The first element whose leading monomial divides `monomial`.
    pub fn divisor(&self, table: &MonomialTable, monomial: Monomial) -> Option<u32> {
        self.packed_divisor(table.packing, table.packed(monomial))
    }

    /// The same for a monomial that is in no table.
    #[inline]
    pub fn packed_divisor(&self, packing: Packing, words: &[u64]) -> Option<u32> {
        let mut found = None;
        self.search(packing, words, |element| *found.insert(element));
        found
    }

    /// Whether the element of some divisor of `monomial` passes `test`.
    pub fn any_divisor(
        &self,
        table: &MonomialTable,
        monomial: Monomial,
        test: impl Fn(u32) -> bool,
    ) -> bool {
        let below = |element| if test(element) { 0 } else { u32::MAX };
        self.search(table.packing, table.packed(monomial), below) == 0
    }

    /// Visits divisors. `visit` returns the element below which the search goes on, as this does.
    #[inline]
    fn search(&self, packing: Packing, words: &[u64], mut visit: impl FnMut(u32) -> u32) -> u32 {
        let (mut next, mut below, mut narrowed) = (0, u32::MAX, Words::new());
        let Some(tree) = self.rows.get((words[0] & ROW) as usize) else { return below };
        if packing != self.packing {
            self.packing.pack(0, &Vec::from_iter(packing.unpack(words)), &mut narrowed);
        }
        let words = if narrowed.is_empty() { words } else { &narrowed };
        while let Some(&Node { first, end }) = tree.nodes.get(next) {
            if first >= below || !self.packing.divides(tree.gcd(next, words.len()), words) {
                next = end as usize;
                continue;
            }
            next += 1;
            if next == end as usize {
                below = visit(first);
            }
        }
        below
    }

    /// For each minimal generator of (the earlier monomials) : (that of `element`), the element
    /// that gives it. With `product_criterion`, none for a generator that is itself such a monomial.
    pub fn partners(
        &self,
        table: &MonomialTable,
        element: u32,
        product_criterion: bool,
    ) -> Vec<u32> {
        let (packing, monomial) = (self.packing, self.monomials[element as usize]);
        let (tree, n) = (&self.rows[table.row(monomial)], packing.words);
        let mut own = Words::from_slice(table.packed(monomial));
        own[0] &= !ROW;
        // The quotient of a gcd divides those under it. So by rising degree each quotient that is
        // new is minimal, and a node whose quotient is not new hides nothing.
        let (mut open, mut quotient) = (BinaryHeap::new(), own.clone());
        let (mut supports, mut generators, mut partners) = (Vec::new(), Vec::new(), Vec::new());
        let mut children = 0..tree.nodes.len();
        loop {
            let mut is_new = |node: usize| {
                let pairs = tree.gcd(node, n).iter().zip(&own);
                quotient.iter_mut().zip(pairs).for_each(|(q, (&a, &b))| *q = packing.colon(a, b));
                let missing = !packing.support(&quotient);
                let divides = |(i, &support): (usize, &u64)| {
                    support & missing == 0 && packing.divides(&generators[i * n..][..n], &quotient)
                };
                let is_prime = product_criterion && quotient[..] == *tree.gcd(node, n);
                (!supports.iter().enumerate().any(divides))
                    .then(|| (packing.degree(&quotient), is_prime))
            };
            while !children.is_empty() {
                let (node, Node { first, end }) = (children.start, tree.nodes[children.start]);
                children.start = end as usize;
                if let Some((degree, is_prime)) = (first < element).then(|| is_new(node)).flatten()
                {
                    let kind = u64::from(end as usize == node + 1) * (2 - u64::from(is_prime));
                    open.push(Reverse((degree << 2 | kind, first, node as u32)));
                }
            }
            let Some(Reverse((key, first, node))) = open.pop() else { return partners };
            if is_new(node as usize).is_some() {
                children = node as usize + 1..tree.nodes[node as usize].end as usize;
                if children.is_empty() {
                    supports.push(packing.support(&quotient));
                    generators.extend_from_slice(&quotient);
                    partners.extend((key & 3 == 2).then_some(first));
                }
            }
        }
    }
}

impl Tree {
    #[inline]
    fn gcd(&self, node: usize, words: usize) -> &[u64] {
        &self.gcds[node * words..][..words]
    }

    /// Appends the node over these elements, each with its monomial, and the nodes under it.
    fn grow(&mut self, table: &MonomialTable, leads: &mut [(u32, Monomial)]) {
        let (packing, node, n) = (table.packing, self.nodes.len(), table.packing.words);
        self.nodes.push(Node { first: leads[0].0, end: 0 });
        self.gcds.extend_from_slice(table.packed(leads[0].1));
        self.gcds[node * n] &= !ROW;
        let parts: SmallVec<[_; FAN]> = match leads.len() {
            1 => SmallVec::new(),
            2..=FAN => leads.chunks_mut(1).collect(),
            _ => halves(table, leads).into_iter().collect(),
        };
        for part in parts {
            let child = self.nodes.len();
            self.grow(table, part);
            for k in 0..n {
                self.gcds[node * n + k] -=
                    packing.colon(self.gcds[node * n + k], self.gcds[child * n + k]);
            }
        }
        self.nodes[node].end = self.nodes.len() as u32;
    }
}

/// Splits the leads at the mean of the exponent that comes closest to halving a sample. Each half
/// stays sorted by element, and that with the first comes first.
fn halves<'a>(
    table: &MonomialTable,
    leads: &'a mut [(u32, Monomial)],
) -> [&'a mut [(u32, Monomial)]; 2] {
    let sample = leads.iter().step_by(leads.len().div_ceil(24)).map(|lead| table.exponents(lead.1));
    let (size, width) = (sample.len(), table.variables() + 1);
    let (mut sums, mut above) = (vec![0; width], vec![0; width]);
    sample
        .clone()
        .for_each(|all| sums.iter_mut().zip(all).for_each(|(sum, &e)| *sum += u64::from(e)));
    let is_above = |e: u32, sum: u64| u64::from(e) * size as u64 > sum;
    sample.for_each(|all| {
        (0..width).for_each(|k| above[k] += usize::from(is_above(all[k], sums[k])))
    });
    let k = (0..width).min_by_key(|&k| size.abs_diff(2 * above[k])).unwrap_or(0);
    let side = |lead: &(u32, Monomial)| is_above(table.exponents(lead.1)[k], sums[k]);
    let (first, second): (Vec<_>, Vec<_>) =
        leads.iter().partition(|lead| side(lead) == side(&leads[0]));
    let middle = if second.is_empty() { first.len() / 2 } else { first.len() };
    leads.copy_from_slice(&[first, second].concat());
    leads.split_at_mut(middle).into()
}
