//! Writes scc2020.

use std::io::{self, Write};

use relgb::{Axis, Cells, Characteristic, Complex, Coordinate, Rational};

use super::checked::Filtration;
use super::simplices;
use crate::number;
use crate::output::{Buffer, push_integer, push_rational};
use crate::source::{DEGREE_NOTE, FIELD_NOTE};

/// Writes `complex` as scc2020, with the grades as the user spelled them. There are always two
/// blocks or more, so that the default degree of a presentation is 0.
pub fn write_scc(out: &mut dyn Write, complex: &Complex) -> io::Result<()> {
    SccOptions::default().write(out, complex)
}

/// How to write scc2020.
///
/// ```
/// # use relgb::{Context, Options};
/// # fn main() -> Result<(), Box<dyn std::error::Error>> {
/// let (file, context) = (b"scc2020\n1\n1\n--reverse 1\n2 ;\n", Context::new());
/// let module = relgb_formats::read_bytes(file, None, &context)?.module(None)?;
/// let (mut options, mut text) = (relgb_formats::SccOptions::default(), Vec::new());
/// (options.degree, options.multipers) = (Some(0), true);
/// options.write(&mut text, module.resolution(&Options::default(), &context)?.complex())?;
/// assert!(text.ends_with(b"\n-2 ;\n"));
/// # Ok(())
/// # }
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct SccOptions {
    /// The degree of the homology that the file stands for, and is read as: 0 for a resolution.
    pub degree: Option<usize>,
    /// Write what multipers reads: reversed axes are negated, and fractions are rounded to floats.
    /// The field must be GF(2).
    pub multipers: bool,
}

impl SccOptions {
    /// Writes `complex` as [`write_scc`] does.
    pub fn write(&self, out: &mut dyn Write, complex: &Complex) -> io::Result<()> {
        let (field, axes) = (complex.characteristic(), complex.grid().axes());
        if self.multipers && field != Characteristic::TWO {
            return Err(io::Error::other(format!("for multipers over {field}: it has only GF(2)")));
        }
        let mut out = Buffer::new(out);
        self.write_header(&mut out, complex)?;
        for block in complex.blocks().iter().rev() {
            for cell in 0..block.len() {
                let line = out.bytes()?;
                if block.births(cell).is_empty() {
                    for axis in axes {
                        self.push_grade(line, axis, &axis.spell(&Coordinate::End));
                    }
                }
                for (&rank, axis) in block.births(cell).iter().zip(axes.iter().cycle()) {
                    self.push_grade(line, axis, &axis.spelling(rank));
                }
                line.push(b';');
                for (face, coefficient) in block.boundary(cell) {
                    line.push(b' ');
                    push_integer(line, face);
                    push_coefficient(line, &coefficient, field);
                }
                line.push(b'\n');
            }
        }
        out.flush()
    }

    fn write_header(&self, out: &mut Buffer, complex: &Complex) -> io::Result<()> {
        let (axes, blocks) = (complex.grid().axes(), complex.blocks());
        let count = blocks.len().max(2);
        writeln!(out, "scc2020")?;
        // The field comes last, as the first release reads only the last of these comments.
        if let Some(degree) = self.degree.filter(|&degree| degree > 0 || count > 2) {
            writeln!(out, "{DEGREE_NOTE} {degree}")?;
        }
        if complex.characteristic() != Characteristic::TWO {
            writeln!(out, "{FIELD_NOTE} {}", complex.characteristic())?;
        }
        writeln!(out, "{}", axes.len())?;
        let size = |degree| blocks.get(degree).map_or(0, Cells::len).to_string();
        let sizes = (0..count).rev().map(size).collect::<Vec<_>>().join(" ");
        // multipers takes a final 0 for a block, and shifts the degrees.
        let is_open = self.multipers && !sizes.ends_with(" 0");
        writeln!(out, "{sizes}{}", if is_open { "" } else { " 0" })?;
        let reversed = axes.iter().zip(1..).filter(|(axis, _)| axis.is_reversed());
        let reversed: Vec<_> = reversed.map(|(_, k)| k.to_string()).collect();
        if !reversed.is_empty() {
            let start = if self.multipers { "# negated axes:" } else { "--reverse" };
            writeln!(out, "{start} {}", reversed.join(" "))?;
        }
        Ok(())
    }

    #[inline]
    fn push_grade(&self, line: &mut Vec<u8>, axis: &Axis, spelling: &str) {
        if self.multipers {
            let float = spelling.contains('/').then(|| number::rounded(spelling).ok()).flatten();
            let float = float.map(|float| float.to_string());
            let spelling = float.as_deref().unwrap_or(spelling);
            let size = spelling.trim_start_matches(['+', '-']);
            let negative = spelling.starts_with('-') != axis.is_reversed();
            line.extend((negative && size != "0").then_some(b'-'));
            line.extend_from_slice(size.as_bytes());
        } else {
            line.extend_from_slice(spelling.as_bytes());
        }
        line.push(b' ');
    }
}

/// Writes the cycle of each generator of the homology of `filtration` in `degree`, as comments to
/// follow its presentation. A cell is named by its index in its block, or by its vertices.
pub fn write_representatives(
    out: &mut dyn Write,
    representatives: &Cells,
    filtration: &Filtration,
    degree: usize,
) -> io::Result<()> {
    let mut out = Buffer::new(out);
    for generator in 0..representatives.len() {
        write!(out, "# representative {generator}:")?;
        let line = out.bytes()?;
        for (cell, coefficient) in representatives.boundary(generator) {
            line.push(b' ');
            match filtration.vertices(degree, cell as usize) {
                Some(vertices) => line.extend_from_slice(simplices::name(vertices).as_bytes()),
                None => push_integer(line, cell),
            }
            push_coefficient(line, &coefficient, filtration.complex().characteristic());
        }
        line.push(b'\n');
    }
    out.flush()
}

fn push_coefficient(line: &mut Vec<u8>, coefficient: &Rational, field: Characteristic) {
    if field != Characteristic::TWO || coefficient.to_i64() != Some(1) {
        line.push(b':');
        match coefficient.is_constant() {
            true => push_rational(line, coefficient),
            false => line.extend_from_slice(field.spell(coefficient).as_bytes()),
        }
    }
}
