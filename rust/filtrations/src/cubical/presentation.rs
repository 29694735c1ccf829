//! A presentation of the functions on the bounded components of a graph of peaks.
//!
//! A generator is the indicator of a component, and its leading term is the root. The generators of
//! one root meet at the joins of their grades, and each ends with the root. What is left there is a
//! sum of the pieces that have broken off, whose roots are lower.

use std::collections::BTreeMap;

use rayon::prelude::*;
use relgb::{Axis, Cells, Context, Error, Result};
use rustc_hash::FxHashMap;

use super::basins::Peak;
use super::bounds::{CHANNELS, Ranks, corners, divides, is_below, join, offer};
use super::components::Components;
use crate::request::Request;

/// The generators of each peak in turn, in lexicographic order.
struct Generators<'a> {
    components: &'a Components,
    grades: Vec<Ranks>,
    starts: Vec<usize>,
}

/// Two generators of one root that meet at `grade`, or one whose root ends there.
struct Pair {
    root: u32,
    grade: Ranks,
    later: usize,
    earlier: Option<usize>,
}

/// The members of the components that were used lately, since neighbouring pairs share generators.
struct Memo {
    members: FxHashMap<usize, Vec<(Ranks, u32)>>,
    size: usize,
    is_seen: Vec<bool>,
}

impl Memo {
    fn members(&mut self, generators: &Generators, root: u32, generator: usize) -> &[(Ranks, u32)] {
        if self.size > 1 << 22 {
            self.members.clear();
            self.size = 0;
        }
        self.members.entry(generator).or_insert_with(|| {
            let members = generators.components.members(
                root,
                &generators.grades[generator],
                &mut self.is_seen,
            );
            self.size += members.len();
            members
        })
    }
}

/// No cells, the generators, and the relations.
pub(super) fn blocks(components: &Components, n: usize, request: &Request) -> Result<Vec<Cells>> {
    let Request { budget, context, .. } = request;
    let generators = Generators::new(components, context)?;
    budget.admit_cells(2.0 * generators.grades.len() as f64, n)?;
    let mut blocks = vec![Cells::new(n); 3];
    for grade in &generators.grades {
        blocks[1].push_births(&grade[..n]);
        blocks[1].end_cell();
    }

    let pairs: Vec<Pair> = (1..components.peaks.len() as u32)
        .into_par_iter()
        .flat_map_iter(|root| generators.pairs(root))
        .collect();
    context.begin("relations between components", pairs.len());
    let relations = |pairs: &[Pair]| {
        let (mut cells, is_seen) = (Cells::new(n), vec![false; components.peaks.len()]);
        let mut memo = Memo { members: FxHashMap::default(), size: 0, is_seen };
        for pair in pairs {
            context.check()?;
            cells.push_births(&pair.grade[..n]);
            generators.push_relation(pair, &mut memo, &mut cells)?;
            cells.end_cell();
        }
        context.advance(pairs.len()).map(|()| cells)
    };
    // The first pairs have by far the largest components, so threads take one run at a time.
    for wave in pairs.chunks(1 << 16) {
        let parts: Vec<_> =
            wave.par_chunks(1 << 10).with_max_len(1).map(relations).collect::<Result<_>>()?;
        parts.iter().for_each(|part| blocks[2].append(part));
    }
    Ok(blocks)
}

impl<'a> Generators<'a> {
    fn new(components: &'a Components, context: &Context) -> Result<Self> {
        context.begin("generators of components", components.peaks.len());
        let of_peak = |(peak, links): (&Peak, &Vec<(Ranks, u32)>)| {
            let mut grades = corners(links.iter().map(|link| link.0));
            grades.retain(|grade| grade[peak.channel] < peak.height);
            context.advance(1).map(|()| grades)
        };
        // The outside has none.
        let lists: Vec<_> = components
            .peaks
            .par_iter()
            .zip(&components.links)
            .skip(1)
            .map(of_peak)
            .collect::<Result<_>>()?;
        let mut starts = vec![0, 0];
        lists.iter().for_each(|list| starts.push(starts[starts.len() - 1] + list.len()));
        Ok(Self { components, grades: lists.concat(), starts })
    }

    /// The S-pairs of one root, at the least joins of each generator with those before it.
    fn pairs(&self, root: u32) -> Vec<Pair> {
        let Peak { channel, height } = self.components.peaks[root as usize];
        let (mut pairs, mut front, mut joins) = (Vec::new(), Vec::new(), Vec::new());
        let mut end = [0; CHANNELS];
        end[channel] = height;
        for later in self.starts[root as usize]..self.starts[root as usize + 1] {
            let grade = self.grades[later];
            joins.extend((height != Axis::NEVER).then(|| (join(grade, end), None)));
            for &(other, earlier) in &front {
                offer(&mut joins, (join(grade, other), Some(earlier)), |a, b| divides(a, b));
            }
            pairs.extend(joins.drain(..).map(|(grade, earlier)| Pair {
                root,
                grade,
                later,
                earlier,
            }));
            offer(&mut front, (grade, later), |a, b| divides(&a[1..], &b[1..]));
        }
        pairs
    }

    /// The last generator of a peak that is there at a grade where that is a root.
    fn reducer(&self, root: u32, grade: &Ranks) -> usize {
        let first = self.starts[root as usize];
        let own = &self.grades[first..self.starts[root as usize + 1]];
        let begun = &own[..own.partition_point(|own| own[0] <= grade[0])];
        first + begun.iter().rposition(|own| divides(own, grade)).expect("a root has a generator")
    }

    /// Reduces an S-pair to zero, and gives the open cell the generators that this takes.
    fn push_relation(&self, pair: &Pair, memo: &mut Memo, cells: &mut Cells) -> Result<()> {
        let mut given =
            [(pair.later, 1)].into_iter().chain(pair.earlier.map(|earlier| (earlier, -1)));
        // The value of the sum so far on each component, by its root.
        let mut values = BTreeMap::<u32, i64>::new();
        loop {
            let (root, generator, factor) = match given.next() {
                Some((generator, factor)) => (pair.root, generator, factor),
                None => match values.pop_first() {
                    None => return Ok(()),
                    Some((_, 0)) => continue,
                    Some((root, value)) => (root, self.reducer(root, &pair.grade), -value),
                },
            };
            // Fewer than 2^32 factors of this size cannot overflow.
            if factor.abs() > i32::MAX.into() {
                return Err(Error::Limit("a relation has a coefficient past 2^31".into()));
            }
            cells.push_face(generator as u32, factor.into());
            for (bound, member) in memo.members(self, root, generator) {
                if !is_below(&pair.grade, bound) && self.components.is_root(*member, &pair.grade) {
                    *values.entry(*member).or_default() += factor;
                }
            }
        }
    }
}
