//! What the command line says about its input.

use std::path::Path;

use clap::Args;
use relgb::Result;
use relgb_formats::ReadOptions;

const HEADING: &str = "Input";
const FUNCTIONS: &str = "The function on the points: balldensity[r], gaussian[σ], eccentricity[p], \
    dtm[k], column[NAME] or user";

/// RIVET's flags. They override those at the top of the file.
#[derive(Args)]
pub struct Flags {
    /// What a file with no header holds: points, points_fn, metric, metric_fn, bifiltration, firep,
    /// image or pixels [default: points]
    #[arg(help_heading = HEADING, long, value_name = "TYPE")]
    datatype: Option<String>,
    /// What to build on points: degree or function for Rips, or delaunay [default: function, if
    /// there is one]
    #[arg(help_heading = HEADING, long, value_name = "TYPE")]
    bifil: Option<String>,
    #[arg(help_heading = HEADING, long, value_name = "NAME[..]", help = FUNCTIONS)]
    function: Option<String>,
    /// The columns of a table that are coordinates, by name or from 1, such as x,y
    #[arg(help_heading = HEADING, long, value_name = "LIST")]
    columns: Option<String>,
    /// The longest edge of a Rips complex
    #[arg(help_heading = HEADING, long, value_name = "D")]
    maxdist: Option<String>,
    /// Coarsen the first axis to this many evenly spaced values
    #[arg(help_heading = HEADING, short, long, value_name = "N")]
    xbins: Option<String>,
    /// Coarsen the second axis, or the scale, to this many
    #[arg(help_heading = HEADING, short, long, value_name = "N")]
    ybins: Option<String>,
    /// The first axis runs downwards
    #[arg(help_heading = HEADING, long)]
    xreverse: bool,
    /// The second axis runs downwards
    #[arg(help_heading = HEADING, long)]
    yreverse: bool,
    /// The name of the first axis
    #[arg(help_heading = HEADING, long, value_name = "TEXT")]
    xlabel: Option<String>,
    /// The name of the second axis
    #[arg(help_heading = HEADING, long, value_name = "TEXT")]
    ylabel: Option<String>,
}

impl Flags {
    pub fn options(&self) -> Result<ReadOptions> {
        let alone = |given: bool| given.then_some("");
        let mut options = ReadOptions::default();
        for (name, value) in [
            ("datatype", self.datatype.as_deref()),
            ("bifil", self.bifil.as_deref()),
            ("function", self.function.as_deref()),
            ("columns", self.columns.as_deref()),
            ("maxdist", self.maxdist.as_deref()),
            ("xbins", self.xbins.as_deref()),
            ("ybins", self.ybins.as_deref()),
            ("xreverse", alone(self.xreverse)),
            ("yreverse", alone(self.yreverse)),
            ("xlabel", self.xlabel.as_deref()),
            ("ylabel", self.ylabel.as_deref()),
        ] {
            value.map_or(Ok(()), |value| options.set_flag(&format!("--{name} {value}")))?;
        }
        Ok(options)
    }
}

/// Whether `path` stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// The name of an input in messages.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "standard input".into() } else { path.display().to_string() }
}
