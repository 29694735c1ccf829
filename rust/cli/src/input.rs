//! What the command line says about its input.

use std::path::Path;

use clap::Args;
use relgb::Result;
use relgb_formats::ReadOptions;

const HEADING: &str = "Input";

/// RIVET's flags. They override those at the top of the file.
#[derive(Args)]
pub struct Flags {
    /// What a file with no header holds: bifiltration or firep
    #[arg(help_heading = HEADING, long, value_name = "TYPE")]
    datatype: Option<String>,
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
