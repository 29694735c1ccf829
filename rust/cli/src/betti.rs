//! Prints Betti numbers, as a table or as a list.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};

use relgb::{Betti, GradedResolution, Grid};

pub struct Summands {
    /// For each step, how many have each degree.
    steps: Vec<BTreeMap<Vec<i64>, usize>>,
    /// If there is a grid, degrees are ranks on it.
    grid: Option<Grid>,
    truncated: bool,
    proved: bool,
}

impl From<Betti> for Summands {
    fn from(Betti { steps, grid, truncated, proved, .. }: Betti) -> Self {
        Self { steps, grid, truncated, proved }
    }
}

impl From<GradedResolution> for Summands {
    fn from(resolution: GradedResolution) -> Self {
        let complex = resolution.complex();
        let mut steps = vec![BTreeMap::new(); complex.blocks().len()];
        for (step, block) in steps.iter_mut().zip(complex.blocks()) {
            for cell in 0..block.len() {
                *step
                    .entry(block.births(cell).iter().map(|&rank| rank.into()).collect())
                    .or_default() += 1;
            }
        }
        let (grid, truncated) = (Some(complex.grid().clone()), resolution.is_truncated());
        Self { steps, grid, truncated, proved: true }
    }
}

/// The comment that follows a result which a limit has cut short.
pub const TRUNCATED: &str =
    "# truncated: a limit on the degree or the length may have cut it short";
/// The comment that follows a result of a method which is not proved.
pub const PROBABILISTIC: &str = "# probabilistic: right with high probability, and not proved";

impl Summands {
    fn spell(&self, degree: &[i64]) -> Vec<String> {
        match &self.grid {
            Some(grid) => {
                let ranks = grid.axes().iter().zip(degree);
                ranks.map(|(axis, &rank)| axis.spelling(rank as u32).into()).collect()
            }
            None => degree.iter().map(i64::to_string).collect(),
        }
    }

    pub fn write(&self, out: &mut dyn Write, as_list: bool) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        if as_list {
            self.list(&mut out)?
        } else {
            self.table(&mut out)?
        }
        if self.truncated {
            writeln!(out, "{TRUNCATED}")?;
        }
        if !self.proved {
            writeln!(out, "{PROBABILISTIC}")?;
        }
        out.flush()
    }

    fn list(&self, out: &mut impl Write) -> io::Result<()> {
        for (i, step) in self.steps.iter().enumerate() {
            for (degree, &count) in step {
                let line = [vec![i.to_string()], self.spell(degree)].concat().join(" ");
                (0..count).try_for_each(|_| writeln!(out, "{line}"))?;
            }
        }
        Ok(())
    }

    /// A column for each step. With a Z-grading, row d of column i counts degree d + i, as in
    /// Macaulay2; otherwise each degree has its own row.
    fn table(&self, out: &mut impl Write) -> io::Result<()> {
        let mut rows: BTreeMap<Vec<i64>, Vec<usize>> = BTreeMap::new();
        for (i, step) in self.steps.iter().enumerate() {
            for (degree, &count) in step.iter().filter(|(degree, _)| !degree.is_empty()) {
                let row = match degree[..] {
                    [d] if self.grid.is_none() => vec![d.saturating_sub(i as i64)],
                    _ => degree.clone(),
                };
                rows.entry(row).or_insert_with(|| vec![0; self.steps.len()])[i] = count;
            }
        }
        let totals = self.steps.iter().map(|step| step.values().sum::<usize>().to_string());
        let mut lines: Vec<(String, Vec<String>)> = vec![
            (String::new(), (0..self.steps.len()).map(|i| i.to_string()).collect()),
            ("total:".into(), totals.collect()),
        ];
        lines.extend(rows.iter().map(|(degree, counts)| {
            let label = match &self.spell(degree)[..] {
                [single] if self.grid.is_none() => format!("{single}:"),
                several => format!("({}):", several.join(", ")),
            };
            let entry = |&count: &usize| if count == 0 { ".".into() } else { count.to_string() };
            (label, counts.iter().map(entry).collect())
        }));
        // One long spelling does not widen every line.
        let margin = lines.iter().map(|line| line.0.len()).max().unwrap_or(0).min(100);
        for (label, entries) in &lines {
            write!(out, "{label:>margin$}")?;
            for (i, entry) in entries.iter().enumerate() {
                let width = lines[0].1[i].len().max(lines[1].1[i].len());
                write!(out, " {entry:>width$}")?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}
