//! Vectors stored together on one support.
//!
//! The rows of an echelon form hold nearly the same monomials. On one support, they need each
//! monomial multiplied only once, and their multiples form dense blocks of a Macaulay matrix.
//! Members join from the least up, and each brings its new monomials to the end. So a member reaches
//! only a prefix, which has nothing above its own terms, and little beside them.

use super::monomials::{Monomial, MonomialTable, UNMARKED};
use super::order::ModuleOrder;
use super::vector::Vector;

/// Shorter vectors stay alone, since a foreign monomial would cost them more than sharing saves.
const SHORTEST: usize = 16;

/// The monomials of some vectors. Their coefficients are kept apart, so that one support serves
/// many primes: those of each monomial follow one another, one for each member.
#[derive(Default)]
pub(super) struct Support {
    /// Ascending, if there is one member.
    pub monomials: Vec<Monomial>,
    /// With more members, the places of the monomials from the least up.
    ascending: Vec<u32>,
    /// How much of the support each member reaches.
    pub lengths: Vec<u32>,
}

impl Support {
    /// The places of the monomials, from the greatest down.
    fn descending(&self) -> impl Iterator<Item = usize> {
        (0..self.monomials.len())
            .rev()
            .map(|k| self.ascending.get(k).map_or(k, |&place| place as usize))
    }

    pub fn greatest(&self) -> Option<Monomial> {
        self.descending().next().map(|place| self.monomials[place])
    }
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
        self.0.push(Support {
            lengths: vec![support.len() as u32],
            monomials: support,
            ascending: Vec::new(),
        });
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

    /// Makes supports for the vectors. Each fills half of its prefix, and all a third of the whole.
    fn gather(
        &mut self,
        table: &mut MonomialTable,
        order: &ModuleOrder,
        vectors: &[&Vector<u32>],
        part: Part,
    ) -> Vec<Member> {
        let (first, terms) = (self.0.len(), |i: usize| &vectors[i].monomials[part as usize..]);
        let (mut long, short): (Vec<_>, Vec<_>) =
            (0..vectors.len()).partition(|&i| terms(i).len() >= SHORTEST);
        long.sort_by(|&i, &j| order.compare(table, terms(i)[0], terms(j)[0]));
        let (mut members, mut filled) =
            (vec![Member { support: 0, index: 0 }; vectors.len()], Vec::new());
        // A monomial is marked with the last support that took it.
        for i in long {
            let (monomials, length) = (terms(i), terms(i).len());
            let fits = |&f: &u32| {
                let Support { monomials: support, lengths, .. } = &self.0[f as usize];
                let new = monomials.iter().filter(|&&m| table.marks[m as usize] != f).count();
                let size = support.len() + new;
                2 * (length - new) > length.min(support.len())
                    && size <= 2 * length
                    && size * (lengths.len() + 1) <= 3 * (filled[f as usize - first] + length)
            };
            let guesses = (1..=4).map(|k| table.marks[monomials[(length - 1) * k / 4] as usize]);
            let f = guesses.filter(|&f| f != UNMARKED).find(fits).unwrap_or_else(|| {
                filled.push(0);
                self.0.push(Support::default());
                self.0.len() as u32 - 1
            });
            let support = &mut self.0[f as usize];
            let new = |&&m: &&Monomial| std::mem::replace(&mut table.marks[m as usize], f) != f;
            support.monomials.extend(monomials.iter().rev().filter(new));
            members[i] = Member { support: f, index: support.lengths.len() as u32 };
            support.lengths.push(support.monomials.len() as u32);
            filled[f as usize - first] += length;
        }
        for Support { monomials, ascending, lengths } in &mut self.0[first..] {
            monomials.iter().for_each(|&m| table.marks[m as usize] = UNMARKED);
            if lengths.len() > 1 {
                // A monomial may have come twice, if another support took it between. Its first place counts.
                ascending.extend((0..monomials.len() as u32).rev());
                ascending.sort_by(|&a, &b| {
                    order.compare(table, monomials[a as usize], monomials[b as usize])
                });
            }
        }
        short.into_iter().for_each(|i| members[i] = self.single(terms(i)));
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
            while coefficients.len() <= member.support as usize {
                let Support { monomials, lengths, .. } = &self.0[coefficients.len()];
                coefficients.push(vec![0; monomials.len() * lengths.len()]);
            }
            let (support, index) = (&self.0[member.support as usize], member.index as usize);
            let (values, mut places) =
                (&mut coefficients[member.support as usize], support.descending());
            for (monomial, value) in vector.terms().skip(part as usize) {
                let found = places.find(|&place| support.monomials[place] == monomial);
                let Some(place) = found.filter(|&place| place < support.lengths[index] as usize)
                else {
                    return false;
                };
                values[place * support.lengths.len() + index] = value;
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
        let (support, index) = (&self.0[member.support as usize], member.index as usize);
        let (values, members) = (&coefficients[member.support as usize], support.lengths.len());
        let term = move |place: usize| (support.monomials[place], values[place * members + index]);
        support.descending().map(term).filter(|term| term.1 != 0)
    }
}
