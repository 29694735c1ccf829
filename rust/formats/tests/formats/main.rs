//! Tests of the readers and the writers, in one binary.

mod encodings;
mod grades;
mod infinite_births;
mod json;
mod limits;
mod pictures;
mod polynomials;
mod rivet;
mod samples;
mod scc;
mod tables;

use proptest::test_runner::{Config, RngSeed};
use relgb::{Characteristic, Context, Options};
use relgb_formats::{Document, Filtration, Problem, read_bytes, write_scc};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../examples/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn document(file: impl AsRef<[u8]>) -> Document {
    read_bytes(file.as_ref(), None, &Context::new()).unwrap()
}

fn filtration(file: impl AsRef<[u8]>, field: Option<Characteristic>) -> Filtration {
    match read_bytes(file.as_ref(), field, &Context::new()).unwrap().problem {
        Problem::Filtration(filtration) => filtration,
        other => panic!("not a filtration: {other:?}"),
    }
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The complex of `file`, written again.
fn rewritten(file: impl AsRef<[u8]>) -> String {
    written(|out| write_scc(out, filtration(file, None).complex()))
}

/// The Betti degrees, as `0: (0,1) (1,0); 1: (1,1)`.
fn betti(file: impl AsRef<[u8]>, degree: Option<usize>) -> String {
    let module = document(file).module(degree).unwrap();
    let resolution = module.resolution(&Options::default(), &Context::new()).unwrap();
    let complex = resolution.complex();
    let step = |(i, block): (usize, &relgb::Cells)| {
        let mut births: Vec<_> = (0..block.len()).map(|cell| block.births(cell)).collect();
        births.sort();
        let spell = |birth: &&[u32]| {
            let axes = complex.grid().axes().iter().zip(*birth);
            format!(
                " ({})",
                axes.map(|(axis, &rank)| axis.spelling(rank)).collect::<Vec<_>>().join(",")
            )
        };
        format!("{i}:{}", births.iter().map(spell).collect::<String>())
    };
    complex.blocks().iter().enumerate().map(step).collect::<Vec<_>>().join("; ")
}

/// Asserts that `file` is refused with a message that has all of `parts`.
#[track_caller]
fn refused(file: impl AsRef<[u8]>, parts: &[&str]) {
    let Err(error) = read_bytes(file.as_ref(), None, &Context::new()) else {
        panic!("accepted, in place of {parts:?}");
    };
    assert!(parts.iter().all(|part| error.to_string().contains(part)), "{error} lacks {parts:?}");
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}
