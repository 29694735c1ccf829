//! The command line.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use relgb::{Characteristic, Context, Options};
use relgb_formats::Document;

use crate::input::{Flags, is_standard, name};
use crate::invariant_arguments::Invariant;
use crate::module_arguments::ModuleOperation;
use crate::progress;

const EXAMPLES: &str = "\
Examples:
  relgb betti complex.scc                       Betti table of the homology
  relgb present complex.scc -o minimal.scc      its minimal presentation
  relgb resolve rivet.txt --degree 1 --field QQ
  relgb groebner module.json --order lex        reduced relative Gröbner basis
  relgb hilbert complex.scc --at 0.5,2          a dimension
  relgb plot complex.scc -o picture.svg

A file is scc2020, one of RIVET's, points or distances in CSV or .npy, an image in .npy,
a polynomial system or relgb's JSON, packed by gzip or not.
Exit status: 0 done, 1 bad input, 2 bad usage, 3 out of memory, 4 out of time,
5 cannot write, 130 interrupted.";

/// Relative Gröbner bases, multiparameter persistent homology and minimal resolutions
#[derive(Parser)]
#[command(name = "relgb", version, after_help = EXAMPLES)]
#[allow(clippy::large_enum_variant, reason = "there is one for each run")]
pub enum Command {
    #[command(flatten)]
    Compute(Operation),
    /// Print a script of completions for a shell
    #[command(after_help = "Example:\n  source <(relgb completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
pub enum Operation {
    /// The reduced Gröbner basis of V relative to U, as JSON
    #[command(after_help = "Example:\n  relgb groebner module.json --order lex --maps")]
    Groebner {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        algebra: Algebra,
        /// Also write the basis in terms of the given generators
        #[arg(long)]
        maps: bool,
        /// For a flange matrix or a diagram: write the Gröbner form of its matrix
        #[arg(long, conflicts_with_all = ["maps", "max_degree"])]
        flange: bool,
        /// For an ideal: write the basis as a polynomial system, as msolve and GamBa read it
        #[arg(long, conflicts_with_all = ["maps", "flange"])]
        system: bool,
    },
    /// The minimal presentation, as scc2020 for a filtration and otherwise as JSON
    #[command(after_help = "Example:\n  relgb present complex.scc --degree 1 --representatives")]
    Present {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        algebra: Algebra,
        #[command(flatten)]
        steps: Steps,
    },
    /// The minimal free resolution, as scc2020 for a filtration and otherwise as JSON
    #[command(after_help = "Example:\n  relgb resolve module.json --length 2 -o resolution.json")]
    Resolve {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        algebra: Algebra,
        #[command(flatten)]
        steps: Steps,
        /// Stop the resolution at this length
        #[arg(long, value_name = "N")]
        length: Option<usize>,
    },
    /// The Betti table of the minimal free resolution
    #[command(after_help = "Example:\n  relgb betti complex.scc --list --field 32003")]
    Betti {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        algebra: Algebra,
        /// Print a line `i g1 … gn` for each summand
        #[arg(long)]
        list: bool,
        /// Count the summands of Schreyer's resolution, which needs no grading
        #[arg(long)]
        nonminimal: bool,
        /// Stop the resolution at this length
        #[arg(long, value_name = "N")]
        length: Option<usize>,
    },
    /// The minimal flange presentation of a Z^n- or R^n-graded module, as JSON
    #[command(after_help = "Example:\n  relgb flange complex.scc -o flange.json")]
    Flange {
        #[command(flatten)]
        common: Common,
        /// Do not minimize: take a diagram's associated matrix, or a flange file's own
        #[arg(long)]
        associated: bool,
        /// Write the Matlis dual of the matrix
        #[arg(long)]
        dual: bool,
    },
    /// The dimension at each grade, as CSV; by default on the grid of the Betti degrees
    #[command(after_help = "Example:\n  relgb hilbert complex.scc --at 0.5,2 --at 1,inf")]
    Hilbert {
        #[command(flatten)]
        common: Common,
        /// A grade, such as 0.5,2; may be repeated
        #[arg(long, value_name = "GRADE", allow_hyphen_values = true)]
        at: Vec<String>,
        /// A table with a grade on each line; - is standard input
        #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
        queries: Option<PathBuf>,
    },
    /// The rank of the map between two grades, as CSV
    #[command(after_help = "Example:\n  relgb rank complex.scc --from 0,1 --to 2,2")]
    Rank {
        #[command(flatten)]
        common: Common,
        /// The lower grade; may be repeated
        #[arg(long, value_name = "GRADE", allow_hyphen_values = true)]
        #[arg(requires = "to", required_unless_present = "queries")]
        from: Vec<String>,
        /// The upper grade, one for each --from
        #[arg(long, value_name = "GRADE", allow_hyphen_values = true, requires = "from")]
        to: Vec<String>,
        /// A table with both grades on each line; - is standard input
        #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
        queries: Option<PathBuf>,
    },
    #[command(flatten)]
    Invariant(Invariant<Common>),
    /// An SVG picture: the Hilbert function and the Betti degrees, or a barcode
    #[command(after_help = "Example:\n  relgb plot three.scc --slice _,_,0.5 -o picture.svg")]
    Plot {
        #[command(flatten)]
        common: Common,
        /// For each axis, _ to draw it or a value to hold it at, such as _,_,0.5
        #[arg(long, value_name = "SLICE", allow_hyphen_values = true)]
        #[arg(value_delimiter = ',', value_parser = slice_entry)]
        slice: Vec<String>,
        /// A line above the picture
        #[arg(long, value_name = "TEXT")]
        title: Option<String>,
    },
    #[command(flatten)]
    Module(ModuleOperation<Common>),
    /// A page in your browser: the Hilbert function, a line to drag, and its barcode
    #[command(after_help = "Example:\n  relgb view complex.scc --degree 1")]
    View {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        page: crate::view::Page,
    },
}

impl Operation {
    pub fn common(&self) -> &Common {
        match self {
            Self::Groebner { common, .. }
            | Self::Present { common, .. }
            | Self::Resolve { common, .. }
            | Self::Betti { common, .. }
            | Self::Flange { common, .. }
            | Self::Hilbert { common, .. }
            | Self::Rank { common, .. }
            | Self::View { common, .. }
            | Self::Plot { common, .. } => common,
            Self::Module(operation) => &operation.inputs().0.common,
            Self::Invariant(invariant) => invariant.common(),
        }
    }

    pub fn algebra(&self) -> Option<&Algebra> {
        match self {
            Self::Groebner { algebra, .. }
            | Self::Present { algebra, .. }
            | Self::Resolve { algebra, .. }
            | Self::Betti { algebra, .. } => Some(algebra),
            _ => None,
        }
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        if let Some(algebra) = self.algebra() {
            options.probabilistic = algebra.probabilistic;
            match algebra.max_degree.as_deref() {
                Some(&[first]) => options.max_degree = Some(first),
                all => options.max_multidegree = all.map(Vec::from),
            }
        }
        if let Self::Present { steps, .. } | Self::Resolve { steps, .. } = self {
            (options.maps, options.nonminimal) = (steps.representatives, steps.nonminimal);
            options.ungraded = true;
        }
        match self {
            Self::Groebner { maps, .. } => options.maps = *maps,
            Self::Betti { length, nonminimal, .. } => {
                (options.max_length, options.nonminimal) = (*length, *nonminimal)
            }
            Self::Resolve { length, .. } => options.max_length = *length,
            _ => {}
        }
        options
    }
}

#[derive(Args)]
pub struct Common {
    /// The input; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Write here, whole or not at all, and not to standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// A prime, QQ, or an extension such as GF(9) or QQ[i]/(i^2+1) [default: the file's field, or 2]
    #[arg(long, value_parser = relgb_formats::parse_field)]
    pub field: Option<Characteristic>,
    /// The degree of homology [default: the file's; that of its second block; 0 for points]
    #[arg(long, short = 'H', alias = "homology", value_name = "I")]
    pub degree: Option<usize>,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", help_heading = "Running")]
    #[arg(value_parser = clap::value_parser!(u16).range(..=1024))]
    pub threads: Option<u16>,
    /// Stop past this much memory, such as 500M or 8G
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = "Running")]
    pub memory_limit: Option<usize>,
    /// Stop after this long, such as 30s, 10m or 2h
    #[arg(long, value_name = "TIME", value_parser = duration, help_heading = "Running")]
    pub time_limit: Option<Duration>,
    /// Show no progress and no notes
    #[arg(short, long, help_heading = "Running")]
    pub quiet: bool,
    /// Print the seconds to read, check, compute and write on standard error
    #[arg(long, help_heading = "Running")]
    pub timings: bool,
    /// Print the methods that were chosen on standard error
    #[arg(short, long, help_heading = "Running")]
    pub verbose: bool,
    #[command(flatten)]
    pub flags: Flags,
}

impl Common {
    /// Reads `path` with these options, and prints what the reader had to choose.
    pub fn read(&self, path: &Path, context: &Context) -> relgb::Result<Document> {
        let mut options = self.flags.options()?;
        (options.field, options.degree) = (self.field, self.degree);
        options.memory_limit = self.memory_limit;
        let document = match is_standard(path) {
            true => options.read(std::io::stdin(), context)?,
            false => options.read_path(path, context)?,
        };
        document.notes.iter().for_each(|note| self.note(&format!("{}: {note}", name(path))));
        Ok(document)
    }

    /// Tells the user something that the result has no place for.
    pub fn note(&self, message: &str) {
        if !self.quiet {
            progress::note(message);
        }
    }
}

#[derive(Args)]
pub struct Algebra {
    /// The monomial order [default: the file's, or grevlex]
    #[arg(long, ignore_case = true)]
    pub order: Option<Order>,
    /// When the module order looks at the row [default: the file's, or last]
    #[arg(long, ignore_case = true)]
    pub position: Option<End>,
    /// Which basis vector is the greatest [default: the file's, or first]
    #[arg(long, ignore_case = true)]
    pub greatest: Option<End>,
    /// Stop a subquotient after this degree; one number bounds the first grading, 2,3 bounds both
    #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = multidegree)]
    pub max_degree: Option<Multidegree>,
    /// Allow faster methods that are right with high probability, and not proved
    #[arg(long)]
    pub probabilistic: bool,
}

#[derive(Args)]
pub struct Steps {
    /// Also write the cycle or the vector that each generator stands for
    #[arg(long, visible_alias = "maps")]
    representatives: bool,
    /// Skip pruning and give Schreyer's result, which needs no grading
    #[arg(long)]
    nonminimal: bool,
    /// Write scc2020 as multipers reads it, with each reversed axis negated
    #[arg(long)]
    pub multipers: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Order {
    Grevlex,
    Glex,
    Lex,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum End {
    First,
    Last,
}

type Multidegree = Box<[i64]>;

fn multidegree(text: &str) -> Result<Multidegree, &'static str> {
    let entry = |entry: &str| entry.trim().parse().or(Err("give integers between commas"));
    text.split(',').map(entry).collect()
}

/// `_`, or the spelling of a coordinate. Which end an infinity is depends on the file.
fn slice_entry(text: &str) -> relgb::Result<String> {
    if text.trim() != "_" {
        relgb_formats::parse_coordinate(text, false)?;
    }
    Ok(text.trim().into())
}

/// A positive number times the factor of the unit that follows it.
fn quantity(text: &str, factor: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let unit = text.trim()[number.len()..].to_ascii_lowercase();
    Some(number.trim().parse::<f64>().ok()? * factor(&unit)?).filter(|&value| value > 0.0)
}

fn size(text: &str) -> Result<usize, &'static str> {
    let factor = |unit: &str| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
        let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == prefix)?;
        Some(1024_f64.powi(power as i32))
    };
    quantity(text, factor)
        .map(|bytes| bytes.ceil() as usize)
        .ok_or("give a size such as 500M or 8G")
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let factor = |unit: &str| match unit {
        "ms" => Some(0.001),
        "" | "s" => Some(1.0),
        "m" | "min" => Some(60.0),
        "h" => Some(3600.0),
        "d" => Some(86400.0),
        _ => None,
    };
    let seconds =
        quantity(text, factor).and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("give a time such as 30s, 10m or 2h")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_and_times_take_units() {
        for (text, bytes) in [("1000", 1000), ("1.5k", 1536), ("2MB", 2 << 20), ("3 GiB", 3 << 30)]
        {
            assert_eq!(size(text), Ok(bytes));
        }
        for (text, milliseconds) in [("2", 2000), ("250ms", 250), ("1.5m", 90_000)] {
            assert_eq!(duration(text), Ok(Duration::from_millis(milliseconds)));
        }
        for text in ["", "0", "-1", "1,5", "nan", "inf", "3 weeks"] {
            assert!(size(text).is_err() && duration(text).is_err(), "{text}");
        }
    }
}
