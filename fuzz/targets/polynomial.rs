//! Any text is a matrix or is refused. A matrix is written and read again unchanged.
#![no_main]

use relgb::{Characteristic, MatrixBuilder, Ring};
use relgb_formats::{PolynomialParser, format_entries, parse_matrix};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, text @ ..] = bytes else { return };
    let field = Characteristic::new([0, 2, 2147483647][usize::from(choice % 3)]).unwrap();
    let names = ["x", "y", "g", "a", "a1", "t_(1,2)", "z(1)"].map(String::from);
    let (ring, rows) = (Ring::new(field, names.into()).unwrap(), 1 + usize::from(choice / 128));
    let Ok(matrix) = parse_matrix(&ring, rows, text) else { return };
    let (mut parser, mut again) = (PolynomialParser::new(&ring), MatrixBuilder::new(&ring, rows));
    for column in 0..matrix.columns() {
        for (row, entry) in format_entries(&ring, &matrix, column) {
            parser.parse(entry.as_bytes(), row, &mut again).expect("what is written is read");
        }
        again.end_column();
    }
    assert_eq!(again.finish(), matrix);
});
