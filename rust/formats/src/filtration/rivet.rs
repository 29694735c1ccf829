//! RIVET's `firep` and `bifiltration` files, under a header of flags or the older three lines.

use relgb::{Characteristic, Context, Error, Result};

use super::Unchecked;
use super::body::{self, AxisHeader, Body, Header};
use super::scan::Layout;
use super::scc::{self, header_line};
use super::simplices::Simplices;
use crate::message::{invalid, quote, suggest};
use crate::number;
use crate::source::{Line, Source};

const DATATYPES: [&str; 6] =
    ["bifiltration", "firep", "points", "points_fn", "metric", "metric_fn"];
const FLAGS: [&str; 6] =
    ["--datatype", "--homology", "--xlabel", "--ylabel", "--xreverse", "--yreverse"];
/// These steer RIVET's own computation, and say nothing about a complex.
const IGNORED_FLAGS: &str = "--maxdist --xbins -x --ybins -y --verbosity -v --format -f \
    --numthreads --function --bifil --binary --minpres --betti -b --bounds --koszul -k";

/// Whether a file that starts with this lowercase word is RIVET's.
pub fn starts_file(word: &str) -> bool {
    is_flag(word.as_bytes()) || DATATYPES.contains(&word)
}

fn is_flag(text: &[u8]) -> bool {
    matches!(text, [b'-', b'-' | b'a'..=b'z' | b'A'..=b'Z', ..])
}

/// Says what to bring in place of `what`.
pub fn not_a_complex(what: &str) -> Error {
    Error::Unsupported(format!(
        "{what}, and relgb takes a filtered complex: build the bifiltration first, and save it as \
         scc2020, or as a RIVET `bifiltration` or `firep` file"
    ))
}

#[derive(Clone, Copy, PartialEq)]
enum Datatype {
    Bifiltration,
    Firep,
}

#[derive(Default)]
struct Flags {
    datatype: Option<Datatype>,
    axes: [AxisHeader; 2],
    homology: usize,
}

/// Reads the file whose `first` line has been taken.
pub fn read(
    mut source: Source,
    first: &Line,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Unchecked> {
    let mut flags = Flags::default();
    if is_flag(first.text.as_bytes()) {
        first.parse(|| flags.set(first))?;
    } else {
        flags.datatype = Some(first.parse(|| datatype(first.words().next().unwrap_or_default()))?);
        for axis in &mut flags.axes {
            let line = header_line(&mut source, "the label of an axis")?;
            *axis = line.parse(|| labelled_axis(&line.text))?;
        }
    }
    while is_flag(source.peek()?) {
        let line = header_line(&mut source, "a flag")?;
        line.parse(|| flags.set(&line))?;
    }
    let (field, axes) = (field.unwrap_or(Characteristic::TWO), flags.axes.into());
    match flags.datatype {
        None => {
            first.parse(|| Err(not_a_complex("a RIVET file without `--datatype` is a point cloud")))
        }
        Some(Datatype::Firep) => {
            let line = header_line(&mut source, "the sizes of the blocks")?;
            let sizes = scc::sizes(&line)?;
            if sizes.len() != 3 {
                invalid!("line {}: a firep has 3 sizes, not {}", line.number, sizes.len());
            }
            let header = Header { layout: Layout::Boundary, field, axes, sizes };
            scc::read_blocks(source, &header, &line, context)
        }
        Some(Datatype::Bifiltration) => {
            let sizes = vec![relgb::limits::CELLS];
            let header = Header { layout: Layout::Simplex, field, axes, sizes };
            let Body { blocks, grid, lines } = body::read(source, &header, context)?;
            let simplices = Simplices::new(&blocks[0], &lines)?;
            Ok(Unchecked {
                blocks: simplices.chain_complex(&blocks[0], field, &lines, context)?,
                default_degree: flags.homology,
                has_lowest_births: true,
                simplices: Some(simplices),
                field,
                grid,
                lines,
            })
        }
    }
}

fn datatype(name: &str) -> Result<Datatype> {
    match name.to_ascii_lowercase().as_str() {
        "bifiltration" => Ok(Datatype::Bifiltration),
        "firep" => Ok(Datatype::Firep),
        "points" | "points_fn" => Err(not_a_complex("this is a RIVET point cloud")),
        "metric" | "metric_fn" => Err(not_a_complex("this is a RIVET metric space")),
        _ => invalid!("unknown datatype {}; {}", quote(name), suggest(name, &DATATYPES[..2])),
    }
}

/// A label of the older header, after an optional `[-]` or `[+]`.
fn labelled_axis(text: &str) -> Result<AxisHeader> {
    // Without this, a file that lacks its labels would lose two simplices to them.
    let numbers =
        |part: &str| part.split_whitespace().all(|word| number::rational(word.as_bytes()).is_ok());
    if text.contains(';') && text.split(';').all(numbers) {
        invalid!("expected the label of an axis, not the cell {}", quote(text));
    }
    let bracket = text.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let (reversed, label) = match bracket.map(|(sign, label)| (sign.trim(), label.trim())) {
        Some(("-" | "−" | "–", label)) => (true, label),
        Some(("+", label)) => (false, label),
        _ => (false, text),
    };
    Ok(AxisHeader { reversed, label: (!label.is_empty()).then(|| label.into()) })
}

impl Flags {
    fn set(&mut self, line: &Line) -> Result<()> {
        let separator = |character: char| character.is_whitespace() || character == '=';
        let (flag, rest) = line.text.split_once(separator).unwrap_or((&line.text, ""));
        let value = rest.split('#').next().unwrap_or_default().trim();
        let name = flag.to_ascii_lowercase();
        let axis = &mut self.axes[usize::from(name.starts_with("--y"))];
        match name.as_str() {
            "--datatype" => {
                let datatype = datatype(value)?;
                if self.datatype.replace(datatype).is_some_and(|other| other != datatype) {
                    invalid!("the file has two datatypes");
                }
            }
            "--homology" | "-h" => {
                self.homology = number::natural(value.as_bytes(), "the degree", u32::MAX as usize)?;
            }
            "--xlabel" | "--ylabel" => axis.label = Some(rest.trim().into()),
            "--xreverse" | "--yreverse" if value.is_empty() => axis.reversed = true,
            "--xreverse" | "--yreverse" => {
                invalid!("{name} stands alone on its line, but {} follows", quote(value))
            }
            _ if IGNORED_FLAGS.split(' ').any(|ignored| ignored == name) => {}
            _ => invalid!("unknown flag {}; {}", quote(flag), suggest(flag, &FLAGS)),
        }
        Ok(())
    }
}
