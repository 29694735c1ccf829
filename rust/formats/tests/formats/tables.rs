use relgb::{Context, Rational};
use relgb_formats::Queries;

use crate::{document, example, written};

fn read(table: &str) -> relgb::Result<Queries> {
    let module = document(example("multicritical.scc")).module(None)?;
    let mut queries = Queries::new(module.grid(), &["x".into(), "y_(1,2)".into()], false);
    queries.read(table.as_bytes(), &Context::new()).map(|()| queries)
}

#[test]
fn tables_read_as_spreadsheets_and_numpy_write_them() {
    let expected = [[Rational::new(1, 2).unwrap(), 2.into()], [(-1).into(), 3.into()]];
    for table in [
        "0.5,2\n-1,3\n",
        "\u{feff}x,y\r\n0.5, 2\r\n-1, 3\r\n,\r\n",
        "# x y\n5.0e-01 2.0e+00\n-1.0e+00 3.0e+00",
        "\"first axis\";\"second axis\"\n\"0.5\";2\n-1;3\n",
        "0.5\t2\n(-1, 3)\n",
        "x,y__1_2,dimension\n1/2,2,7\n-1,3,0\n",
        "y__1_2,remark,x\n2,a,0.5\n3,b,-1\n",
    ] {
        assert_eq!(read(table).unwrap().grades(), expected, "{table}");
    }
}

#[test]
fn answers_keep_the_spelling_of_their_queries() {
    let table = written(|out| read("0.50 inf").unwrap().write_answers(out, &[4]));
    assert_eq!(table, "x,y__1_2,dimension\n0.50,inf,4\n");
}

#[test]
fn ambiguous_rows_are_refused() {
    for (table, cause) in [
        ("0,5;2\n", "decimal comma"),
        ("0,5\t2\n", "decimal comma"),
        ("0,5 2\n", "3 numbers"),
        ("nan,2\n", "`nan`"),
        ("x,2\n", "`x`"),
        ("#N/A,2\n", "`#N/A,2`"),
        ("1,,2\n", "empty"),
    ] {
        let error = read(table).unwrap_err().to_string();
        assert!(error.contains("line 1") && error.contains(cause), "{error}");
    }
}

#[test]
fn a_line_is_a_finite_base_and_direction() {
    let module = document(example("multicritical.scc")).module(None).unwrap();
    let mut lines = Queries::lines(module.grid(), &["x".into(), "y".into()]);
    lines.read(&b"direction_x,direction_y,base_x,base_y\n1,0,5,6\n"[..], &Context::new()).unwrap();
    assert_eq!(lines.grades(), [[5.into(), 6.into()], [1.into(), 0.into()]]);
    assert!(lines.push("0 0 inf 1").unwrap_err().to_string().contains("not finite"));
}
