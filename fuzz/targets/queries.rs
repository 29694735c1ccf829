//! Any bytes are a table of grades or are refused. Its answers give the same grades again.
#![no_main]

use relgb::{Context, Grid};
use relgb_formats::Queries;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (grid, _) = Grid::of_degrees(2, &[0, 1]).unwrap();
    let read = |table: &[u8]| {
        let mut queries =
            Queries::new(&grid, &["x".into(), "y".into()], bytes.len().is_multiple_of(2));
        queries.read(table, &Context::new()).map(|()| queries)
    };
    let Ok(queries) = read(bytes) else { return };
    let (mut table, answers) = (Vec::new(), vec![0; queries.grades().len()]);
    queries.write_answers(&mut table, &answers).unwrap();
    assert_eq!(read(&table).expect("what is written is read").grades(), queries.grades());
});
