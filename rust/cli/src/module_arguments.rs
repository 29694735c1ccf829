//! The command line of module algebra.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueHint};

/// `C` is what every subcommand takes.
#[derive(Subcommand)]
pub enum ModuleOperation<C: Args> {
    /// Hom(M, N), as JSON
    #[command(after_help = "Example:\n  relgb hom module.json module.json --max-degree 0")]
    Hom {
        #[command(flatten)]
        modules: Two<C>,
        /// Leave out the generators past this degree
        #[arg(long, value_name = "D", value_delimiter = ',', allow_hyphen_values = true)]
        max_degree: Vec<i64>,
    },
    /// The tensor product of M and N, as JSON
    #[command(after_help = "Example:\n  relgb tensor module.json module.json")]
    Tensor(Two<C>),
    /// Ext(M, N), as JSON; or for persistence modules its dimensions, as CSV
    #[command(after_help = "Examples:\n  relgb ext module.json module.json --index 1\n  \
                            relgb ext complex.scc complex.scc --dimensions")]
    Ext {
        #[command(flatten)]
        modules: Two<C>,
        /// Which Ext
        #[arg(long, value_name = "I", required_unless_present = "dimensions")]
        index: Option<usize>,
        /// Count Hom and each Ext of maps that keep the grade; the grades may be real
        #[arg(long, conflicts_with = "index")]
        dimensions: bool,
    },
    /// Tor(M, N), as JSON
    #[command(after_help = "Example:\n  relgb tor module.json module.json --index 1")]
    Tor {
        #[command(flatten)]
        modules: Two<C>,
        /// Which Tor
        #[arg(long, value_name = "I")]
        index: usize,
    },
    /// The intersection of two submodules, as JSON
    #[command(after_help = "Example:\n  relgb intersect module.json module.json")]
    Intersect(Two<C>),
    /// The submodule V : J for an ideal J, or the ideal V : V' for another submodule, as JSON
    #[command(after_help = "Example:\n  relgb colon module.json module.json")]
    Colon(Two<C>),
    /// The saturation of V by an ideal, as JSON
    #[command(after_help = "Example:\n  relgb saturate module.json module.json")]
    Saturate(Two<C>),
    /// The annihilator of a module, as JSON
    #[command(after_help = "Example:\n  relgb annihilator module.json")]
    Annihilator(One<C>),
    /// The same module on minimal generators and relations, as JSON
    #[command(after_help = "Example:\n  relgb trim module.json")]
    Trim(One<C>),
    /// The parts of V and U without some variables, as JSON
    #[command(after_help = "Example:\n  relgb eliminate module.json --variables y")]
    Eliminate {
        #[command(flatten)]
        module: One<C>,
        /// The names of the variables, such as s,t
        #[arg(long, value_name = "NAMES", value_delimiter = ',', required = true)]
        variables: Vec<String>,
    },
    /// The numerator of the Hilbert series, as CSV
    #[command(after_help = "Example:\n  relgb series module.json")]
    Series(One<C>),
    /// The dimension, degree, regularity and depth of a module
    #[command(after_help = "Example:\n  relgb numbers module.json --resolve")]
    Numbers {
        #[command(flatten)]
        module: One<C>,
        /// Also the regularity and the depth, which take a resolution
        #[arg(long)]
        resolve: bool,
    },
    /// A basis of one degree of a module, as the generators of a subquotient in JSON
    #[command(after_help = "Example:\n  relgb basis module.json --at 4")]
    Basis {
        #[command(flatten)]
        module: One<C>,
        /// The degree, such as 4 or 1,2
        #[arg(long, value_name = "D", value_delimiter = ',', allow_hyphen_values = true)]
        #[arg(required = true)]
        at: Vec<i64>,
    },
}

#[derive(Args)]
pub struct One<C: Args> {
    #[command(flatten)]
    pub common: C,
    /// Allow faster methods that are right with high probability, and not proved
    #[arg(long)]
    pub probabilistic: bool,
}

#[derive(Args)]
pub struct Two<C: Args> {
    #[command(flatten)]
    pub first: One<C>,
    /// The second module, over the same ring; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub other: PathBuf,
}

impl<C: Args> ModuleOperation<C> {
    /// The arguments for the first module, and the file of the second if there is one.
    pub fn inputs(&self) -> (&One<C>, Option<&PathBuf>) {
        match self {
            Self::Hom { modules, .. }
            | Self::Tensor(modules)
            | Self::Ext { modules, .. }
            | Self::Tor { modules, .. }
            | Self::Intersect(modules)
            | Self::Colon(modules)
            | Self::Saturate(modules) => (&modules.first, Some(&modules.other)),
            Self::Annihilator(module)
            | Self::Trim(module)
            | Self::Eliminate { module, .. }
            | Self::Series(module)
            | Self::Numbers { module, .. }
            | Self::Basis { module, .. } => (module, None),
        }
    }
}
