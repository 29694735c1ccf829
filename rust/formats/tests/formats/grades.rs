//! The order of grades is exact, however long they are.

use proptest::prelude::*;
use relgb_formats::parse_rational;

use crate::{filtration, seeded};

/// Few values, so that they repeat, in several spellings. Most share their nearest float.
const GRADE: &str = r"[+-]?(0|1|01)(\.(0{40}|50{39}|49{39})[012]?0?|/3|e-999|e999|\.5)?";

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn an_axis_has_each_value_once_in_its_shortest_spelling(
        grades in prop::collection::vec(GRADE, 1..30),
        reversed: bool,
    ) {
        let flag = if reversed { "--reverse 1\n" } else { "" };
        let file = format!("scc2020\n1\n{}\n{flag}{}", grades.len(), grades.join(" ;\n"));
        let filtration = filtration(file, None);
        let (axis, cells) = (&filtration.complex().grid().axes()[0], &filtration.complex().blocks()[0]);
        for (cell, grade) in grades.iter().enumerate() {
            let rank = cells.births(cell)[0];
            prop_assert_eq!(axis.value(rank), parse_rational(grade).unwrap());
            prop_assert_eq!(axis.floor(&axis.value(rank)), Some(rank));
            prop_assert!(axis.spelling(rank).len() <= grade.len());
        }
        prop_assert!(axis.values().is_sorted_by(|a, b| a != b && (a > b) == reversed));
    }
}
