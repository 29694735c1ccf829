//! The command line of the invariants of a graded module.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum, ValueHint};

#[derive(Subcommand)]
pub enum Invariant<Common: Args> {
    /// The barcode along each line base + t·direction, as CSV
    #[command(after_help = "Example:\n  relgb barcodes complex.scc --base 0,0 --direction 1,1")]
    Barcodes {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        lines: Lines,
        /// Compute with fractions, and not with floats
        #[arg(long)]
        exact: bool,
    },
    /// The signed rectangles that sum to the rank invariant, or another signed measure, as CSV
    #[command(after_help = "Example:\n  relgb signed-barcode complex.scc --resolution 50")]
    SignedBarcode {
        #[command(flatten)]
        common: Common,
        /// Work on a regular grid with so many values on each axis, such as 50 or 50,20 [default: exact]
        #[arg(long, value_name = "N", value_delimiter = ',')]
        resolution: Vec<usize>,
        /// What the signs sum to
        #[arg(long, default_value = "rank")]
        measure: Measure,
    },
    /// Vipond's landscapes on a regular grid, as CSV
    #[command(after_help = "Example:\n  relgb landscapes complex.scc --resolution 20 --count 3")]
    Landscapes {
        #[command(flatten)]
        common: Common,
        /// The number of values on each axis, such as 50 or 50,20
        #[arg(long, value_name = "N", value_delimiter = ',', default_value = "50")]
        resolution: Vec<usize>,
        /// The number of landscapes
        #[arg(long, value_name = "K", default_value = "1")]
        count: usize,
        /// The direction in which persistence is measured [default: the diagonal]
        #[arg(long, value_name = "STEPS", value_delimiter = ',', allow_hyphen_values = true)]
        direction: Option<Vec<f64>>,
    },
    /// A presentation with a block for each indecomposable summand, as JSON for a subquotient and
    /// otherwise as scc2020
    #[command(after_help = "Example:\n  relgb decompose complex.scc --list")]
    Decompose {
        #[command(flatten)]
        common: Common,
        /// Write only a table of the summands, as CSV
        #[arg(long, conflicts_with_all = ["summand", "maps"])]
        list: bool,
        /// Write only this summand, counted from 0
        #[arg(long, value_name = "I", conflicts_with = "maps")]
        summand: Option<usize>,
        /// Also write the maps into the module and out of it
        #[arg(long)]
        maps: bool,
    },
    /// Bounds on the matching distance between two modules with two parameters, as CSV
    #[command(
        after_help = "Example:\n  relgb matching-distance complex.scc complex.scc --error 0.01"
    )]
    MatchingDistance {
        #[command(flatten)]
        common: Common,
        /// The second input
        #[arg(value_hint = ValueHint::FilePath)]
        other: PathBuf,
        /// How far apart the bounds may be
        #[arg(long, value_name = "E")]
        error: f64,
    },
}

#[derive(Args)]
pub struct Lines {
    /// The point of a line at t = 0; may be repeated
    #[arg(long, value_name = "GRADE", allow_hyphen_values = true)]
    #[arg(requires = "direction", required_unless_present = "lines")]
    pub base: Vec<String>,
    /// Its direction: one for each --base, or one for all
    #[arg(long, value_name = "STEPS", allow_hyphen_values = true, requires = "base")]
    pub direction: Vec<String>,
    /// A table with a base and a direction in each row; - is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub lines: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Measure {
    /// The rank invariant
    Rank,
    /// The dimension at each grade
    Hilbert,
    /// The Euler characteristic of a filtration at each grade
    Euler,
}

impl<Common: Args> Invariant<Common> {
    pub fn common(&self) -> &Common {
        match self {
            Self::Barcodes { common, .. }
            | Self::SignedBarcode { common, .. }
            | Self::Landscapes { common, .. }
            | Self::Decompose { common, .. }
            | Self::MatchingDistance { common, .. } => common,
        }
    }
}
