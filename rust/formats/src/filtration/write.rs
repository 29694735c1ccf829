//! Writes scc2020.

use std::io::{self, Write};

use relgb::{Cells, Characteristic, Complex, Coordinate, Rational};

use super::scc::FIELD_NOTE;
use super::{Filtration, simplices};
use crate::output::{Buffer, push_integer, push_rational};

/// Writes `complex` as scc2020, with the grades as the user spelled them. There are always two
/// blocks or more, so that the default degree of a presentation is 0.
pub fn write_scc(out: &mut dyn Write, complex: &Complex) -> io::Result<()> {
    let (field, axes, blocks) = (complex.characteristic(), complex.grid().axes(), complex.blocks());
    let mut out = Buffer::new(out);
    writeln!(out, "scc2020")?;
    if field != Characteristic::TWO {
        writeln!(out, "{FIELD_NOTE} {field}")?;
    }
    writeln!(out, "{}", axes.len())?;
    for degree in (0..blocks.len().max(2)).rev() {
        write!(out, "{} ", blocks.get(degree).map_or(0, Cells::len))?;
    }
    writeln!(out, "0")?;
    let reversed = axes.iter().zip(1..).filter(|(axis, _)| axis.is_reversed());
    let reversed: Vec<_> = reversed.map(|(_, k)| k.to_string()).collect();
    if !reversed.is_empty() {
        writeln!(out, "--reverse {}", reversed.join(" "))?;
    }
    for block in blocks.iter().rev() {
        for cell in 0..block.len() {
            let line = out.bytes()?;
            if block.births(cell).is_empty() {
                axes.iter()
                    .try_for_each(|axis| write!(line, "{} ", axis.spell(&Coordinate::End)))?;
            }
            for (&rank, axis) in block.births(cell).iter().zip(axes.iter().cycle()) {
                line.extend_from_slice(axis.spelling(rank).as_bytes());
                line.push(b' ');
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
        push_rational(line, coefficient);
    }
}
