//! Vectors stored together on one support.
//!
//! The rows of an echelon form hold nearly the same monomials. On one support, they need each
//! monomial multiplied only once, and their multiples form dense blocks of a Macaulay matrix.

use super::monomials::{Monomial, MonomialTable, UNMARKED};
use super::order::ModuleOrder;
use super::vector::Vector;

/// Shorter vectors stay alone, since a foreign monomial would cost them more than sharing saves.
const SHORTEST: usize = 16;

/// The monomials of some vectors. Their coefficients are kept apart, so that one support serves
/// many primes: those of each monomial follow one another, one for each member.
pub(super) struct Support {
    /// Ascending.
    pub monomials: Vec<Monomial>,
    /// How much of the support each member reaches.
    pub lengths: Vec<u32>,
}

/// Where a vector is stored.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Member {
    pub support: u32,
    pub index: u32,
}

/// Which terms of a vector are stored.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Whole = 0,
    /// All but the leading one, whose coefficient is 1.
    Tail = 1,
}

/// All the supports of a computation.
#[derive(Default)]
pub(super) struct Supports(pub Vec<Support>);

impl Supports {
    /// Makes a support for one vector, given by its monomials from the greatest down.
    pub fn single(&mut self, monomials: &[Monomial]) -> Member {
        let support: Vec<_> = monomials.iter().rev().copied().collect();
        self.0.push(Support { lengths: vec![support.len() as u32], monomials: support });
        Member { support: self.0.len() as u32 - 1, index: 0 }
    }

    /// Makes supports for the vectors, and appends their coefficients.
    pub fn store(
        &mut self,
        table: &mut MonomialTable,
        order: &ModuleOrder,
        coefficients: &mut Vec<Vec<u32>>,
        vectors: &[&Vector<u32>],
        part: Part,
    ) -> Vec<Member> {
        let members = self.gather(table, order, vectors, part);
        assert!(self.fill(coefficients, &members, vectors, part), "a support fits its members");
        members
    }

    /// Makes supports for the vectors, each at least half full.
    fn gather(
        &mut self,
        table: &mut MonomialTable,
        order: &ModuleOrder,
        vectors: &[&Vector<u32>],
        part: Part,
    ) -> Vec<Member> {
        let first = self.0.len();
        let mut filled = Vec::new();
        let mut members = Vec::with_capacity(vectors.len());
        // A monomial is marked with the last support that took it.
        for vector in vectors {
            let monomials = &vector.monomials[part as usize..];
            let length = monomials.len();
            let fits = |&f: &u32| {
                let Support { monomials: support, lengths } = &self.0[f as usize];
                let new = monomials.iter().filter(|&&m| table.marks[m as usize] != f).count();
                let size = (support.len() + new) * (lengths.len() + 1);
                2 * new < length && size <= 2 * (filled[f as usize - first] + length)
            };
            let guesses = (1..4).filter(|_| length >= SHORTEST).map(|k| monomials[length * k / 4]);
            let mut guesses = guesses.map(|m| table.marks[m as usize]).filter(|&f| f != UNMARKED);
            let Some(f) = guesses.find(fits) else {
                let member = self.single(monomials);
                if length >= SHORTEST {
                    monomials.iter().for_each(|&m| table.marks[m as usize] = member.support);
                }
                filled.push(length);
                members.push(member);
                continue;
            };
            let support = &mut self.0[f as usize];
            let new = |&&m: &&Monomial| std::mem::replace(&mut table.marks[m as usize], f) != f;
            support.monomials.extend(monomials.iter().filter(new));
            members.push(Member { support: f, index: support.lengths.len() as u32 });
            support.lengths.push(0);
            filled[f as usize - first] += length;
        }
        for support in &mut self.0[first..] {
            support.monomials.iter().for_each(|&m| table.marks[m as usize] = UNMARKED);
            if support.lengths.len() > 1 {
                support.monomials.sort_by(|&a, &b| order.compare(table, a, b));
                support.monomials.dedup();
            }
        }
        for (vector, member) in vectors.iter().zip(&members) {
            let Support { monomials: support, lengths } = &mut self.0[member.support as usize];
            if let Some(&top) = vector.monomials.get(part as usize) {
                let length = support.partition_point(|&m| order.compare(table, m, top).is_le());
                lengths[member.index as usize] = length as u32;
            }
        }
        members
    }

    /// Appends the coefficients of the supports that were made for these members. Fails if a
    /// vector has a monomial that its member does not reach.
    pub fn fill(
        &self,
        coefficients: &mut Vec<Vec<u32>>,
        members: &[Member],
        vectors: &[&Vector<u32>],
        part: Part,
    ) -> bool {
        for (member, vector) in members.iter().zip(vectors) {
            let Support { monomials: support, lengths } = &self.0[member.support as usize];
            if member.index == 0 {
                coefficients.push(vec![0; support.len() * lengths.len()]);
            }
            let (values, index) =
                (&mut coefficients[member.support as usize], member.index as usize);
            let mut place = lengths[index] as usize;
            for (monomial, value) in vector.terms().skip(part as usize) {
                let Some(found) = support[..place].iter().rposition(|&m| m == monomial) else {
                    return false;
                };
                place = found;
                values[place * lengths.len() + index] = value;
            }
        }
        true
    }

    /// The terms of a member, from the greatest down.
    pub fn terms(
        &self,
        coefficients: &[Vec<u32>],
        member: Member,
    ) -> impl Iterator<Item = (Monomial, u32)> {
        let Support { monomials: support, lengths } = &self.0[member.support as usize];
        let (values, index) = (&coefficients[member.support as usize], member.index as usize);
        let term = move |place: usize| (support[place], values[place * lengths.len() + index]);
        (0..lengths[index] as usize).rev().map(term).filter(|term| term.1 != 0)
    }
}
