//! RIVET's flags, from the top of a file or from a command line, and its older header.

use relgb::Result;

use crate::message::{invalid, quote, suggest};
use crate::number;
use crate::source::{Line, Source};

const FLAGS: [&str; 6] =
    ["--datatype", "--homology", "--xlabel", "--ylabel", "--xreverse", "--yreverse"];
/// These steer RIVET's own computation, and say nothing about the module.
const IGNORED_FLAGS: &str = "--maxdist --xbins -x --ybins -y --verbosity -v --format -f \
    --numthreads --num_threads --function --bifil --binary --minpres --betti -b --bounds --koszul -k";
const DATATYPES: [(&str, Datatype); 6] = [
    ("bifiltration", Datatype::Bifiltration),
    ("firep", Datatype::Firep),
    ("points", Datatype::Points),
    ("points_fn", Datatype::PointsFn),
    ("metric", Datatype::Metric),
    ("metric_fn", Datatype::MetricFn),
];

/// What follows the header.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Datatype {
    Bifiltration,
    Firep,
    Points,
    PointsFn,
    Metric,
    MetricFn,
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
    /// Each flag as it was written, with its line.
    lines: Vec<(String, String)>,
}

fn is_flag(text: &[u8]) -> bool {
    matches!(text, [b'-', b'-' | b'a'..=b'z' | b'A'..=b'Z', ..])
}

/// The datatype, if `line` starts the older header.
fn older_datatype(line: &Line) -> Option<Datatype> {
    choice("datatype", line.words().next()?, &DATATYPES).ok()
}

/// Whether `first` starts a header of either style.
pub fn starts_header(first: &Line) -> bool {
    is_flag(first.text.as_bytes()) || older_datatype(first).is_some()
}

/// Takes the header, if there is one. The `given` flags override its own.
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
    given.lines.iter().try_for_each(|(_, line)| flags.set(line))?;
    Ok(flags)
}

/// A label of the older header, after an optional `[-]` or `[+]`.
fn labelled_axis(line: &Line) -> Result<AxisHeader> {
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

impl Flags {
    /// Takes a line such as `--homology 1`.
    pub fn set(&mut self, line: &str) -> Result<()> {
        let separator = |character: char| character.is_whitespace() || character == '=';
        let (flag, rest) = line.split_once(separator).unwrap_or((line, ""));
        let value = rest.split('#').next().unwrap_or_default().trim();
        let name = flag.to_ascii_lowercase();
        let axis = &mut self.axes[usize::from(name.trim_start_matches('-').starts_with('y'))];
        let natural = |what| number::natural(value.as_bytes(), what, u32::MAX as usize).map(Some);
        match name.as_str() {
            "--datatype" => self.datatype = Some(choice("datatype", value, &DATATYPES)?),
            "--homology" | "-h" => self.homology = natural("the degree")?,
            "--xlabel" | "--ylabel" => axis.label = Some(rest.trim().into()),
            "--xreverse" | "--yreverse" if value.is_empty() => axis.reversed = true,
            "--xreverse" | "--yreverse" => {
                invalid!("{name} stands alone on its line, but {} follows", quote(value))
            }
            _ if IGNORED_FLAGS.split(' ').any(|ignored| ignored == name) => return Ok(()),
            _ => invalid!("unknown flag {}; {}", quote(flag), suggest(flag, &FLAGS)),
        }
        self.lines.push((name, line.into()));
        Ok(())
    }

    /// Refuses flags that were given for a file of another `format`.
    pub fn refuse_any(&self, format: &str) -> Result<()> {
        match self.lines.first() {
            Some((name, _)) => invalid!("the file is {format}, for which {name} has no meaning"),
            None => Ok(()),
        }
    }
}
