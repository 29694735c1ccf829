//! The barcode of a presentation whose generators and relations enter at given times.
//!
//! Along a line the presentation has one parameter, and column reduction pairs each relation with
//! the youngest generator that it ends. What all lines share is done once: the matrix is cut into
//! its diagonal blocks, which are sorted and reduced apart, and the grades are laid out as floats.

use crate::arithmetic::with_field;
use crate::linear::UnionFind;
use crate::linear::columns::{Accumulator, Entry, Sparse, scale};
use crate::{Cells, Characteristic, Complex, Context, Result};

/// A presentation, ready to be restricted to lines. Its *cells* are the generators and then the
/// relations, both block by block.
#[derive(Debug)]
pub(super) struct Fibers {
    pub characteristic: Characteristic,
    /// For each axis, the rank of each cell.
    pub ranks: Vec<Vec<u32>>,
    /// The same as floats, negated on a reversed axis, so that all grow with the filtration.
    pub floats: Vec<Vec<f64>>,
    /// Their faces count from the first generator of their block.
    pub relations: Cells,
    /// The numbers of generators and of relations in each block.
    pub blocks: Vec<(u32, u32)>,
}

impl Fibers {
    pub fn new(presentation: &Complex) -> Self {
        let [generators, relations] = presentation.blocks() else { unreachable!("two blocks") };
        let first_face = |j: u32| relations.faces[relations.face_starts[j as usize]] as usize;
        let mut linked = UnionFind::new(generators.len());
        for j in 0..relations.len() {
            for (face, _) in relations.boundary(j) {
                linked.join(first_face(j as u32), face as usize);
            }
        }
        let roots: Vec<_> = (0..generators.len()).map(|row| linked.root(row)).collect();
        let mut sizes = vec![(0, 0); roots.len()];
        let mut places = Vec::with_capacity(roots.len());
        for &root in &roots {
            places.push(sizes[root].0);
            sizes[root].0 += 1;
        }
        (0..relations.len() as u32).for_each(|j| sizes[roots[first_face(j)]].1 += 1);

        // Blocks of one shape come together, which keeps the branches predictable.
        let key = |row: usize| (sizes[roots[row]], roots[row]);
        let mut rows: Vec<usize> = (0..generators.len()).collect();
        rows.sort_by_key(|&row| key(row));
        let mut columns: Vec<u32> = (0..relations.len() as u32).collect();
        columns.sort_by_key(|&j| key(first_face(j)));
        let mut relations = relations.pick(&columns);
        relations.faces.iter_mut().for_each(|face| *face = places[*face as usize]);

        let (mut ranks, mut floats) = (Vec::new(), Vec::new());
        for (k, axis) in presentation.grid().axes().iter().enumerate() {
            let births = rows.iter().map(|&row| generators.births(row)[k]);
            let all: Vec<_> =
                births.chain((0..relations.len()).map(|j| relations.births(j)[k])).collect();
            let float = |&rank: &u32| match rank {
                0 if axis.has_infinite_start() => f64::NEG_INFINITY,
                _ if axis.is_reversed() => -axis.float(rank),
                _ => axis.float(rank),
            };
            floats.push(all.iter().map(float).collect());
            ranks.push(all);
        }
        let blocks = rows.iter().filter(|&&row| roots[row] == row).map(|&row| sizes[row]).collect();
        Self { characteristic: presentation.characteristic(), ranks, floats, relations, blocks }
    }

    /// The number of cells.
    pub fn len(&self) -> usize {
        self.ranks[0].len()
    }

    /// A reducer for one thread.
    pub fn reducer<'a>(&'a self, context: &'a Context) -> Reducer<'a> {
        with_field!(self.characteristic, |field| {
            let mut reduction = Reduction::new(field, self);
            Box::new(move |times, bars| reduction.run(times, bars, context))
        })
    }
}

/// From the times of the cells to the bars of positive length. A time is ∞ for a cell that never
/// enters, and no relation enters before its generators.
type Reducer<'a> = Box<dyn FnMut(&[f64], &mut Vec<[f64; 2]>) -> Result<()> + 'a>;

/// The room that one thread needs, which is kept from line to line.
struct Reduction<'a, F: Sparse> {
    field: F,
    fibers: &'a Fibers,
    sum: Accumulator<F>,
    rows: Vec<u64>,
    columns: Vec<u64>,
    /// The place of each generator among `rows`.
    places: Vec<u32>,
    /// For each place that is a pivot, where the rest of its monic column lies in `entries`.
    tails: Vec<Option<(usize, usize)>>,
    entries: Vec<Entry<F>>,
}

impl<'a, F: Sparse> Reduction<'a, F> {
    fn new(field: F, fibers: &'a Fibers) -> Self {
        let largest = fibers.blocks.last().map_or(0, |block| block.0 as usize);
        let (sum, places) = (Accumulator::new(field, largest), vec![0; largest]);
        let (rows, columns, tails, entries) = Default::default();
        Self { field, fibers, sum, rows, columns, places, tails, entries }
    }

    fn run(&mut self, times: &[f64], bars: &mut Vec<[f64; 2]>, context: &Context) -> Result<()> {
        let (births, deaths) = times.split_at(times.len() - self.fibers.relations.len());
        let (mut row, mut column) = (0, 0);
        bars.clear();
        for &(rows, columns) in &self.fibers.blocks {
            let births = &births[row..][..rows as usize];
            let deaths = &deaths[column..][..columns as usize];
            if let [birth] = *births {
                let death = least(deaths);
                if birth < death {
                    bars.push([birth, death]);
                }
            } else {
                self.reduce(births, deaths, column, bars, context)?;
            }
            (row, column) = (row + births.len(), column + deaths.len());
        }
        Ok(())
    }

    /// The bars of one block, whose relations start at `first`.
    fn reduce(
        &mut self,
        births: &[f64],
        deaths: &[f64],
        first: usize,
        bars: &mut Vec<[f64; 2]>,
        context: &Context,
    ) -> Result<()> {
        let Self { field, fibers, sum, rows, columns, places, tails, entries } = self;
        sort_by_time(births, rows);
        sort_by_time(deaths, columns);
        (0..).zip(&*rows).for_each(|(place, &row)| places[row as usize] = place);
        tails.clear();
        tails.resize(rows.len(), None);
        entries.clear();
        let mut alive = rows.len();
        for &column in &*columns {
            if alive == 0 {
                return Ok(());
            }
            context.check()?;
            for (face, value) in fibers.relations.entries(*field, first + column as usize) {
                sum.add_entry(places[face as usize], &value);
            }
            while let Some((place, value)) = sum.pop() {
                if let Some((start, end)) = tails[place as usize] {
                    sum.add_multiple(&entries[start..end], &field.neg(&value));
                    continue;
                }
                let start = entries.len();
                while let Some((place, value)) = sum.pop() {
                    // A generator that has ended by itself is zero from then on.
                    if tails[place as usize].is_none_or(|(start, end)| start < end) {
                        entries.push((place, F::unit(value)));
                    }
                }
                scale(*field, &mut entries[start..], &field.inv(&value));
                tails[place as usize] = Some((start, entries.len()));
                alive -= 1;
                let bar = [births[rows[place as usize] as usize], deaths[column as usize]];
                if bar[0] < bar[1] {
                    bars.push(bar);
                }
            }
        }
        let unpaired = rows.iter().zip(&*tails).filter(|(_, tail)| tail.is_none());
        bars.extend(unpaired.map(|(&row, _)| [births[row as usize], f64::INFINITY]));
        Ok(())
    }
}

fn least(times: &[f64]) -> f64 {
    times.iter().fold(f64::INFINITY, |least, &time| if time < least { time } else { least })
}

/// Puts into `order` the indices of the times below ∞, by time. Single words sort much faster than
/// pairs, so each index takes the last bits of its time, and the rare ties are mended afterwards.
fn sort_by_time(times: &[f64], order: &mut Vec<u64>) {
    let mask = times.len().next_power_of_two() as u64 - 1;
    let ordered = |time: f64| time.to_bits() ^ ((time.to_bits() as i64 >> 63) as u64 | 1 << 63);
    let entering = (0..).zip(times).filter(|(_, time)| **time < f64::INFINITY);
    order.clear();
    order.extend(entering.map(|(index, &time)| ordered(time) & !mask | index));
    order.sort_unstable();
    for ties in order.chunk_by_mut(|a, b| a ^ b <= mask).filter(|ties| ties.len() > 1) {
        ties.sort_by_key(|key| ordered(times[(key & mask) as usize]));
    }
    order.iter_mut().for_each(|key| *key &= mask);
}
