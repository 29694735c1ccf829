//! What the page asks of the module.

use std::collections::BTreeMap;

use relgb::{
    Complex, Context, Error, Line, MinimalPresentation, Options, PersistenceModule, Rational,
    Result,
};
use serde_json::{Value, json};

/// The Hilbert function is sampled at so many places on each axis.
const SAMPLES: usize = 256;
/// Betti degrees are merged on a grid of this size.
const PLACES: f64 = 1024.0;
/// Only the longest bars are sent.
const BARS: usize = 400;

/// For each axis, the value that it is held at, or `None` if it is drawn.
type Slice = Vec<Option<f64>>;

pub struct Scene {
    title: String,
    module: MinimalPresentation,
    /// The last slice, and its Betti degrees by index.
    shown: Option<(Slice, Vec<Vec<[f64; 2]>>)>,
}

impl Scene {
    pub fn new(module: &PersistenceModule, title: &str, context: &Context) -> Result<Self> {
        Ok(Self { title: title.into(), module: module.minimal_presentation(context)?, shown: None })
    }

    /// The title, the field, and each axis with its first and last finite Betti value.
    pub fn describe(&self) -> Value {
        let presentation = self.module.complex();
        let axes = presentation.grid().axes().iter().enumerate().map(|(k, axis)| {
            let ranks = || {
                let all = births(presentation).flatten().map(|birth| birth[k]);
                all.filter(|&rank| axis.float(rank).is_finite())
            };
            json!({
                "label": axis.label().map_or(format!("parameter {}", k + 1), String::from),
                "reversed": axis.is_reversed(),
                "first": ranks().min().map(|rank| axis.float(rank)),
                "last": ranks().max().map(|rank| axis.float(rank)),
            })
        });
        let (field, axes) = (presentation.characteristic().to_string(), axes.collect::<Vec<_>>());
        json!({ "title": self.title, "field": field, "axes": axes })
    }

    /// The slice `at`, in the box from `first` to `last`: its dimensions row by row, and for each
    /// index its Betti degrees as (x, y, multiplicity), where the box is the unit square.
    pub fn plane(&mut self, query: &str, context: &Context) -> Result<Value> {
        let (first, last) = (numbers(query, "first", 2)?, numbers(query, "last", 2)?);
        let steps =
            self.betti(words(query, "at").map(|word| word.parse().ok()).collect(), context)?;
        let mut dimensions = vec![0i64; SAMPLES * SAMPLES];
        let mut dots = Vec::new();
        for (index, grades) in steps.iter().enumerate() {
            let mut counts = BTreeMap::new();
            for grade in grades {
                let place = [0, 1].map(|k| (grade[k] - first[k]) / (last[k] - first[k]));
                let [i, j] = place.map(|x| (x * SAMPLES as f64 - 0.5).ceil() as usize);
                if i < SAMPLES && j < SAMPLES {
                    dimensions[j * SAMPLES + i] += if index % 2 == 0 { 1 } else { -1 };
                }
                if place.iter().all(|x| (0.0..=1.0).contains(x) || x.is_infinite()) {
                    *counts.entry(place.map(|x| (x * PLACES).round() as u32)).or_insert(0) += 1;
                }
            }
            let dot = |([x, y], count): ([u32; 2], usize)| {
                json!([f64::from(x) / PLACES, f64::from(y) / PLACES, count])
            };
            dots.push(counts.into_iter().map(dot).collect::<Vec<_>>());
        }
        // The dimension is the alternating count of the Betti degrees below.
        for row in dimensions.chunks_mut(SAMPLES) {
            (1..SAMPLES).for_each(|i| row[i] += row[i - 1]);
        }
        (SAMPLES..dimensions.len()).for_each(|i| dimensions[i] += dimensions[i - SAMPLES]);
        let totals: Vec<_> = steps.iter().map(Vec::len).collect();
        Ok(json!({ "samples": SAMPLES, "dimensions": dimensions, "dots": dots, "totals": totals }))
    }

    fn betti(&mut self, slice: Slice, context: &Context) -> Result<&[Vec<[f64; 2]>]> {
        let shown = match self.shown.take() {
            Some(shown) if shown.0 == slice => shown,
            _ => {
                let at: Vec<_> =
                    slice.iter().map(|x| Some(Rational::from_f64((*x)?)?.into())).collect();
                let module = self.module.complex().slice(&at, context)?.homology(0);
                let [x, y] = module.grid().axes() else {
                    return Err(Error::Invalid("a plane has two axes".into()));
                };
                let resolution = module.resolution(&Options::default(), context)?;
                let grade = |birth: &[u32]| [x.float(birth[0]), y.float(birth[1])];
                (
                    slice,
                    births(resolution.complex()).map(|step| step.map(grade).collect()).collect(),
                )
            }
        };
        Ok(&self.shown.insert(shown).1)
    }

    /// The bars along `base` + t·`direction` that meet 0 ≤ t ≤ 1, from the longest there, and
    /// their count. An infinite end is null.
    pub fn barcode(&self, query: &str, context: &Context) -> Result<Value> {
        let n = self.module.grid().parameters();
        let (base, direction) = (numbers(query, "base", n)?, numbers(query, "direction", n)?);
        let mut bars = self.module.barcodes(&[Line { base, direction }], context)?.concat();
        bars.retain(|&[birth, death]| birth <= 1.0 && death > 0.0);
        let (count, length) = (bars.len(), |bar: &[f64; 2]| bar[1].min(1.0) - bar[0].max(0.0));
        bars.sort_unstable_by(|a, b| length(b).total_cmp(&length(a)));
        bars.truncate(BARS);
        Ok(json!({ "bars": bars, "count": count }))
    }
}

/// The grades of the cells of each degree.
fn births(complex: &Complex) -> impl Iterator<Item = impl Iterator<Item = &[u32]>> {
    complex.blocks().iter().map(|block| (0..block.len()).map(move |cell| block.births(cell)))
}

fn words<'a>(query: &'a str, key: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    let value = query.split('&').find_map(|pair| pair.strip_prefix(key)?.strip_prefix('='));
    value.unwrap_or("").split(',')
}

fn numbers(query: &str, key: &str, count: usize) -> Result<Vec<f64>> {
    let finite = |word: &str| word.parse().ok().filter(|x: &f64| x.is_finite());
    let numbers: Option<Vec<_>> = words(query, key).map(finite).collect();
    let wrong = || Error::Invalid(format!("`{key}` needs {count} finite numbers"));
    numbers.filter(|numbers| numbers.len() == count).ok_or_else(wrong)
}
