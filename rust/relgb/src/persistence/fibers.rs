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
        Self { characteristic: presentation.field(), ranks, floats, relations, blocks }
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

const ALIVE: (usize, usize) = (0, usize::MAX);

/// The room that one thread needs, which is kept from line to line.
struct Reduction<'a, F: Sparse> {
    field: F,
    fibers: &'a Fibers,
    sum: Accumulator<F>,
    rows: Vec<u64>,
    columns: Vec<u64>,
    /// The place of each generator among `rows`.
    places: Vec<u32>,
    /// For each place that is a pivot, the start and the length in `entries` of the rest of its
    /// monic column. The others are [`ALIVE`].
    tails: Vec<(usize, usize)>,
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
        // Each generator has a bar, and each block writes its own. The empty ones are dropped last.
        bars.resize(births.len(), [0.0; 2]);
        let (mut row, mut column) = (0, 0);
        for &(rows, columns) in &self.fibers.blocks {
            let births = &births[row..][..rows as usize];
            let deaths = &deaths[column..][..columns as usize];
            let bars = &mut bars[row..][..births.len()];
            if let [birth] = *births {
                bars[0] = [birth, least(deaths)];
            } else {
                sort_by_time(births, &mut self.rows);
                sort_by_time(deaths, &mut self.columns);
                for ((place, &row), bar) in (0..).zip(&self.rows).zip(&mut *bars) {
                    self.places[row as usize] = place;
                    *bar = [births[row as usize], f64::INFINITY];
                }
                self.pair(deaths, column, bars, context)?;
            }
            (row, column) = (row + births.len(), column + deaths.len());
        }
        // A branch on the length of a bar would be mispredicted half of the time.
        let mut kept = 0;
        for next in 0..bars.len() {
            let [birth, death] = bars[next];
            bars[kept] = [birth, death];
            kept += usize::from(birth < death);
        }
        bars.truncate(kept);
        Ok(())
    }

    /// Ends the `bars` of a block, which are in the order of birth, by its relations from `first` on.
    fn pair(
        &mut self,
        deaths: &[f64],
        first: usize,
        bars: &mut [[f64; 2]],
        context: &Context,
    ) -> Result<()> {
        let Self { field, fibers, sum, columns, places, tails, entries, .. } = self;
        tails.clear();
        tails.resize(bars.len(), ALIVE);
        entries.clear();
        for &column in &*columns {
            context.check()?;
            let start = entries.len();
            // Most generators end by vanishing or by joining one older, as in a forest.
            'faces: for (face, mut value) in
                fibers.relations.entries(*field, first + column as usize)
            {
                let mut place = places[face as usize];
                loop {
                    match tails[place as usize] {
                        (_, 0) => continue 'faces,
                        (only, 1) => {
                            let (older, unit) = &entries[only];
                            (place, value) =
                                (*older, field.neg(&field.mul(&value, F::value(unit))));
                        }
                        _ => break entries.push((place, F::unit(value))),
                    }
                }
            }
            let youngest = match &mut entries[start..] {
                [] => continue,
                [only] => Some(only.0),
                [a, b] if a.0 != b.0 => {
                    if a.0 > b.0 {
                        std::mem::swap(a, b);
                    }
                    Some(b.0)
                }
                _ => None,
            };
            let pivot = if youngest.is_some_and(|place| tails[place as usize] == ALIVE) {
                entries.pop().map(|(place, unit)| (place, F::value(&unit).clone()))
            } else {
                entries
                    .drain(start..)
                    .for_each(|(place, unit)| sum.add_entry(place, F::value(&unit)));
                let mut pivot = sum.pop();
                while let Some((place, value)) = &pivot
                    && let tail @ (from, length) = tails[*place as usize]
                    && tail != ALIVE
                {
                    sum.add_multiple(&entries[from..][..length], &field.neg(value));
                    pivot = sum.pop();
                }
                entries.extend(std::iter::from_fn(|| sum.pop()).map(|(row, c)| (row, F::unit(c))));
                pivot
            };
            if let Some((place, value)) = pivot {
                scale(*field, &mut entries[start..], &field.inv(&value));
                tails[place as usize] = (start, entries.len() - start);
                bars[place as usize][1] = deaths[column as usize];
            }
        }
        Ok(())
    }
}

fn least(times: &[f64]) -> f64 {
    times.iter().fold(f64::INFINITY, |least, &time| if time < least { time } else { least })
}

/// Puts into `order` the indices of the times, by time. Single words sort much faster than pairs, so
/// each index takes the last bits of its time, and the rare times that differ only there are mended.
fn sort_by_time(times: &[f64], order: &mut Vec<u64>) {
    order.clear();
    let mask = times.len().next_power_of_two() as u64 - 1;
    let ordered = |time: f64| time.to_bits() ^ ((time.to_bits() as i64 >> 63) as u64 | 1 << 63);
    order.extend((0..).zip(times).map(|(index, &time)| ordered(time) & !mask | index));
    order.sort_unstable();
    order.iter_mut().for_each(|key| *key &= mask);
    if !order.is_sorted_by_key(|&index| times[index as usize]) {
        order.sort_by_key(|&index| ordered(times[index as usize]));
    }
}
