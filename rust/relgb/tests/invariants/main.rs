//! Barcodes, signed measures, landscapes, distances and summands, against plain linear algebra.

mod barcodes;
mod decomposition;
mod matrices;

fn config(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
