//! Tests of syzygies and resolutions. `checks` judges results without the engine under test.

mod checks;
mod examples;
mod inputs;
mod random;
