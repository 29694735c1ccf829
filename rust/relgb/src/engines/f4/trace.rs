//! The matrices of a run of F4, which repeat it for another prime with no work on monomials and
//! without the rounds that found nothing.

use rustc_hash::FxHashSet;

use super::elimination::{BlockMatrix, Elimination, RowChoice};
use super::leads::LeadingMonomials;
use super::macaulay::Element;
use super::monomials::Monomial;
use super::pairs::Pair;
use super::support::{Member, Part, Supports};
use super::vector::Vector;
use crate::linear::dense::Modulus;
use crate::runtime::parallel::map_each;
use crate::{Context, Result};

/// A matrix, and the monomial of each column that its first result had.
pub(super) type NamedMatrix = (BlockMatrix, Vec<Monomial>);

/// What a run did, apart from its coefficients.
#[derive(Default)]
pub(super) struct Trace {
    pub supports: Supports,
    pub fixed: Vec<Member>,
    pub generators: Vec<Member>,
    pub rounds: Vec<Round>,
    /// The elements of the result, and whether their tails are among the targets of `tails`.
    pub result: Vec<(Element, bool)>,
    pub tails: Option<NamedMatrix>,
    /// The leading monomials of the syzygies, which were found and dropped.
    pub syzygies: FxHashSet<Monomial>,
    /// Whether some S-vector or generator was reduced to a lower degree.
    pub has_fall: bool,
    /// The products of monomials in all rounds.
    pub products: usize,
}

/// A round that found something.
pub(super) struct Round {
    /// What was reduced, and by what.
    pub generators: Vec<Member>,
    pub pairs: Vec<Pair>,
    pub divisors: LeadingMonomials,
    pub matrices: Vec<NamedMatrix>,
    /// The leading monomials of what it found, and where their tails went.
    pub leads: Vec<Monomial>,
    pub members: Vec<Member>,
}

impl Trace {
    /// The same run on vectors with the same monomials, unless it goes another way. With
    /// `whole`, what each round found follows the basis.
    pub fn replay(
        &self,
        p: u32,
        fixed: &[Vector<u32>],
        generators: &[Vector<u32>],
        whole: bool,
        context: &Context,
    ) -> Result<Option<Vec<Vector<u32>>>> {
        let (modulus, mut coefficients) = (Modulus::new(p), Vec::new());
        let fill = |coefficients: &mut _, members, vectors: &[Vector<u32>], part| {
            self.supports.fill(coefficients, members, &vectors.iter().collect::<Vec<_>>(), part)
        };
        if !fill(&mut coefficients, &self.fixed, fixed, Part::Tail)
            || !fill(&mut coefficients, &self.generators, generators, Part::Whole)
        {
            return Ok(None);
        }
        let mut elements = Vec::new();
        for Round { matrices, leads, members, .. } in &self.rounds {
            let elimination = self.elimination(&coefficients, &modulus, context);
            let echelon = |(matrix, names): &&NamedMatrix| {
                let mut found = named(elimination.echelon(matrix, RowChoice::RandomAlone)?, names);
                found.retain(|vector| !self.syzygies.contains(&vector.lead()));
                Ok(found)
            };
            let found: Vec<_> = map_each(matrices, echelon)?.into_iter().flatten().collect();
            if !found.iter().map(Vector::lead).eq(leads.iter().copied())
                || !fill(&mut coefficients, members, &found, Part::Tail)
            {
                return Ok(None);
            }
            elements.extend(found.into_iter().filter(|_| whole));
        }
        let elimination = self.elimination(&coefficients, &modulus, context);
        let tails = self
            .tails
            .as_ref()
            .map(|(matrix, names)| elimination.remainders(matrix).map(|tails| named(tails, names)));
        let basis = self.result(&coefficients, tails.transpose()?.unwrap_or_default(), context)?;
        Ok(Some(basis.into_iter().chain(elements).collect()))
    }

    pub fn elimination<'a>(
        &'a self,
        coefficients: &'a [Vec<u32>],
        modulus: &'a Modulus,
        context: &'a Context,
    ) -> Elimination<'a> {
        Elimination { supports: &self.supports, coefficients, modulus, context }
    }

    /// The result, given the tails that had to be reduced.
    pub fn result(
        &self,
        coefficients: &[Vec<u32>],
        reduced: Vec<Vector<u32>>,
        context: &Context,
    ) -> Result<Vec<Vector<u32>>> {
        let mut reduced = reduced.into_iter();
        let vector = |&(Element { lead, tail }, reducible): &(Element, bool)| {
            context.check()?;
            let Member { support, index } = tail;
            let length = self.supports.0[support as usize].lengths[index as usize] as usize;
            let mut vector = Vector::with_capacity(if reducible { 0 } else { length + 1 });
            vector.push(lead, 1);
            match reducible.then(|| reduced.next()).flatten() {
                Some(tail) => vector.append(tail),
                None => {
                    self.supports.terms(coefficients, tail).for_each(|(m, c)| vector.push(m, c))
                }
            }
            Ok(vector)
        };
        self.result.iter().map(vector).collect()
    }
}

fn named(mut vectors: Vec<Vector<u32>>, names: &[Monomial]) -> Vec<Vector<u32>> {
    let columns = vectors.iter_mut().flat_map(|vector| &mut vector.monomials);
    columns.for_each(|column| *column = names[*column as usize]);
    vectors
}
