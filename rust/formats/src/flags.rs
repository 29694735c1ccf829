//! RIVET's flags, from the top of a file or from a command line, and its older header.

use relgb::Result;

use crate::message::{invalid, quote, suggest};
use crate::number;
use crate::source::{Line, Source};

const FLAGS: &str = "--datatype --homology --xlabel --ylabel --xreverse --yreverse --xbins --ybins \
    --maxdist --bifil --function --columns";
/// These steer RIVET's own computation, and say nothing about the module.
const IGNORED_FLAGS: &str = "--verbosity -v --format -f --numthreads --num_threads \
    --binary --minpres --betti -b --bounds --koszul -k";
const DATATYPES: [(&str, Datatype); 8] = [
    ("bifiltration", Datatype::Bifiltration),
    ("firep", Datatype::Firep),
    ("points", Datatype::Points),
    ("points_fn", Datatype::PointsFn),
    ("metric", Datatype::Metric),
    ("metric_fn", Datatype::MetricFn),
    ("image", Datatype::Image),
    ("pixels", Datatype::Pixels),
];
const BIFILTRATIONS: [(&str, Bifiltration); 3] = [
    ("degree", Bifiltration::DegreeRips),
    ("function", Bifiltration::FunctionRips),
    ("delaunay", Bifiltration::FunctionDelaunay),
];
const FUNCTIONS: [&str; 6] = ["user", "balldensity", "gaussian", "eccentricity", "dtm", "column"];

/// What follows the header.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Datatype {
    Bifiltration,
    Firep,
    Points,
    PointsFn,
    Metric,
    MetricFn,
    /// An image with its values on the vertices of a grid.
    Image,
    /// An image with its values on the top cells.
    Pixels,
}

/// What is built on points or distances.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Bifiltration {
    DegreeRips,
    FunctionRips,
    FunctionDelaunay,
}

/// The function on the points, with its parameter unless that is the default.
#[derive(Debug, Clone, PartialEq)]
pub enum Function {
    User,
    BallDensity(Option<f64>),
    Gaussian(Option<f64>),
    Eccentricity(Option<f64>),
    DistanceToMeasure(usize),
    /// A function for each of these columns of the table.
    Columns(Vec<String>),
}

/// What a header says of one axis.
#[derive(Debug, Clone, Default)]
pub struct AxisHeader {
    pub reversed: bool,
    pub label: Option<String>,
}

#[derive(Debug, Clone, Default)]
pub struct Flags {
    pub datatype: Option<Datatype>,
    pub axes: [AxisHeader; 2],
    pub homology: Option<usize>,
    /// For each axis, where 0 is none.
    pub bins: [usize; 2],
    pub max_distance: Option<f64>,
    pub bifiltration: Option<Bifiltration>,
    pub function: Option<Function>,
    /// Those of a table that are coordinates, by name or from 1.
    pub columns: Option<Vec<String>>,
    /// Each flag as it was written, with its line.
    lines: Vec<(String, String)>,
}

/// `-inf` and `-nan` are not flags.
fn is_flag(text: &[u8]) -> bool {
    matches!(text, [b'-', b'-' | b'a'..=b'z' | b'A'..=b'Z', ..])
        && !matches!(text, [b'-', b'i' | b'I' | b'n' | b'N', ..])
}

/// The datatype, if `line` starts the older header.
pub fn older_datatype(line: &Line) -> Option<Datatype> {
    match choice("datatype", line.words().next()?, &DATATYPES).ok()? {
        complex @ (Datatype::Bifiltration | Datatype::Firep) => Some(complex),
        // With more words it is the title of a table.
        space @ (Datatype::Points | Datatype::Metric) if line.words().count() == 1 => Some(space),
        _ => None,
    }
}

/// Whether `first` starts a header of either style.
pub fn starts_header(first: &Line) -> bool {
    is_flag(first.text.as_bytes()) || older_datatype(first).is_some()
}

/// Takes the header, if there is one, except the older one of points or a metric.
/// The `given` flags override its own.
pub fn read_header(source: &mut Source, given: &Flags) -> Result<Flags> {
    let datatype = source.peek_line()?.as_ref().and_then(older_datatype);
    let mut flags = Flags { datatype, ..Flags::default() };
    if let Some(Datatype::Bifiltration | Datatype::Firep) = flags.datatype {
        source.line()?;
        for axis in &mut flags.axes {
            *axis = labelled_axis(&source.header_line("the label of an axis")?)?;
        }
    }
    while is_flag(source.peek()?) {
        let (line, before) = (source.header_line("a flag")?, flags.datatype);
        line.parse(|| flags.set(&line.text))?;
        if before.is_some() && before != flags.datatype {
            invalid!("line {}: the file has two datatypes", line.number);
        }
    }
    flags.overridden_by(given)
}

/// A label of the older header, after an optional `[-]` or `[+]`.
pub fn labelled_axis(line: &Line) -> Result<AxisHeader> {
    let text = line.text.as_str();
    // Without this, a file that lacks its labels would lose two simplices to them.
    let numbers =
        |part: &str| part.split_whitespace().all(|word| number::rational(word.as_bytes()).is_ok());
    if text.contains(';') && text.split(';').all(numbers) {
        invalid!(
            "line {}: expected the label of an axis, not the cell {}",
            line.number,
            quote(text)
        );
    }
    let bracket = text.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let (reversed, label) = match bracket.map(|(sign, label)| (sign.trim(), label.trim())) {
        Some(("-" | "−" | "–", label)) => (true, label),
        Some(("+", label)) => (false, label),
        _ => (false, text),
    };
    Ok(AxisHeader { reversed, label: (!label.is_empty()).then(|| label.into()) })
}

/// The one of `choices` that `name` is, in any letter case.
fn choice<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> Result<T> {
    let Some(found) = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(name)) else {
        let names: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        invalid!("unknown {what} {}; {}", quote(name), suggest(name, &names));
    };
    Ok(found.1)
}

/// A number from 0 up, which may be `inf`.
pub fn length(text: &str, what: &str) -> Result<f64> {
    match text.parse() {
        Ok(length) if length >= 0.0 => Ok(length),
        _ => invalid!("{what} must be a number from 0 up, not {}", quote(text)),
    }
}

fn names(list: &str) -> Vec<String> {
    list.split(',').map(|name| name.trim().into()).collect()
}

/// Reads `name[parameter]`.
fn function(text: &str) -> Result<Function> {
    let (name, parameter) = match text.strip_suffix(']').and_then(|text| text.split_once('[')) {
        Some((name, parameter)) => (name.trim(), parameter.trim()),
        None => (text, ""),
    };
    let positive = || match parameter.parse::<f64>() {
        _ if parameter.is_empty() => Ok(None),
        Ok(value) if value > 0.0 => Ok(Some(value)),
        _ => invalid!("the parameter of {name} must be above 0, not {}", quote(parameter)),
    };
    Ok(match name.to_ascii_lowercase().as_str() {
        "user" => Function::User,
        "balldensity" => Function::BallDensity(positive()?),
        "gaussian" => Function::Gaussian(positive()?),
        "eccentricity" => Function::Eccentricity(positive()?),
        "dtm" => Function::DistanceToMeasure(number::natural(
            parameter.as_bytes(),
            "k in dtm[k]",
            usize::MAX,
        )?),
        "column" => Function::Columns(names(parameter)),
        _ => invalid!("unknown function {}; {}", quote(name), suggest(name, &FUNCTIONS)),
    })
}

impl Flags {
    /// These, and then the `given` ones.
    pub fn overridden_by(mut self, given: &Self) -> Result<Self> {
        given.lines.iter().try_for_each(|(_, line)| self.set(line))?;
        Ok(self)
    }

    /// Takes a line such as `--homology 1`.
    pub fn set(&mut self, line: &str) -> Result<()> {
        // A spreadsheet puts the value in a cell of its own, and fills the row up.
        let line = line.trim_end_matches([',', ';']);
        let separator = |character: char| character.is_whitespace() || "=,;".contains(character);
        let (flag, rest) = line.split_once(separator).unwrap_or((line, ""));
        let value = rest.split('#').next().unwrap_or_default().trim();
        let name = flag.to_ascii_lowercase();
        let k = usize::from(name.trim_start_matches('-').starts_with('y'));
        let axis = &mut self.axes[k];
        let natural = |what| number::natural(value.as_bytes(), what, u32::MAX as usize);
        match name.as_str() {
            "--datatype" => self.datatype = Some(choice("datatype", value, &DATATYPES)?),
            "--homology" | "-h" => self.homology = Some(natural("the degree")?),
            "--xbins" | "--ybins" | "-x" | "-y" => self.bins[k] = natural("the number of bins")?,
            "--maxdist" => self.max_distance = Some(length(value, "--maxdist")?),
            "--bifil" => self.bifiltration = Some(choice("bifiltration", value, &BIFILTRATIONS)?),
            "--function" => self.function = Some(function(value)?),
            "--columns" => self.columns = Some(names(value)),
            "--xlabel" | "--ylabel" => axis.label = Some(rest.trim().into()),
            "--xreverse" | "--yreverse" if value.is_empty() => axis.reversed = true,
            "--xreverse" | "--yreverse" => {
                invalid!("{name} stands alone on its line, but {} follows", quote(value))
            }
            _ if IGNORED_FLAGS.split(' ').any(|ignored| ignored == name) => return Ok(()),
            _ => invalid!(
                "unknown flag {}; {}",
                quote(flag),
                suggest(flag, &Vec::from_iter(FLAGS.split(' ')))
            ),
        }
        self.lines.push((name, line.into()));
        Ok(())
    }

    /// Refuses flags that were given for a file of another `format`, apart from the `allowed` ones.
    pub fn refuse(&self, format: &str, allowed: &[&str]) -> Result<()> {
        match self.lines.iter().find(|(name, _)| !allowed.contains(&name.as_str())) {
            Some((name, _)) => invalid!("the file is {format}, for which {name} has no meaning"),
            None => Ok(()),
        }
    }
}
