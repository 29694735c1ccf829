use std::fmt::Write;

use relgb::{Characteristic, Context, Rational};
use relgb_formats::{Problem, parse_rational, read_bytes, write_scc};

use crate::{betti, example, filtration, refused, rewritten, written};

const EDGE: &str = "scc2020\n2\n1 2 0\n1 1 ; 0 1\n0 1 ;\n1 0 ;\n";

#[test]
fn the_example_has_the_betti_degrees_worked_out_by_hand() {
    assert_eq!(
        betti(example("multicritical.scc"), None),
        "0: (0,2) (1,1) (2,0); 1: (0.5,3) (2,2) (2.5,2.5) (3,0.5); 2: (3,3)"
    );
}

#[test]
fn every_layout_reads_the_same() {
    for file in [
        EDGE,
        "# first\n\nSCC2020 # kind\n 2\n#\n1 2 0 # sizes\n\n1 1;0 1#edge\n\n# vertices\n0 1;\n1 0 ; \n\n#",
        "scc2020\n2\n1 2 0\n1 1 0 1\n0 1\n1 0",
        "scc2020\n2\n1\t2\n\t1\t1\t;\t0:1\t1:-1\t\n0 1 ;\n1 0 ;\n",
        "scc2020\n2\n1 2\n1 1 ; +0:3/5 000000001:1.0\n0 1 ;\n1 0 ;\n",
        "scc2020\n2\n1 2\n1.0 +1 ; 0 1\n0 1 inf 0 ;\n1 0 0 +Infinity ;\n",
    ] {
        assert_eq!(rewritten(file), EDGE, "{file}");
    }
}

#[test]
fn grades_are_exact_and_keep_their_spelling() {
    let spellings = [
        "-1e400",
        "-2",
        "-0.0",
        "1e-400",
        "1e-3",
        "0.1",
        "0.10000000000000000001",
        "0.33333333333333333333333333",
        "1/3",
        ".5",
        "+1",
        "007",
        "4194303",
        "99999999",
        "1E+30",
    ];
    let lines: String = spellings.iter().rev().map(|grade| format!("{grade} ;\n")).collect();
    let file = format!("scc2020\n1\n{}\n{lines}0.10 ;\n2/4 ;\n", spellings.len() + 2);
    let filtration = filtration(file, None);
    let axis = &filtration.complex().grid().axes()[0];
    assert_eq!((0..15).map(|rank| axis.spelling(rank)).collect::<Vec<_>>(), spellings);
    let vertices = &filtration.complex().blocks()[0];
    assert_eq!(
        (axis.values().len(), vertices.births(15), vertices.births(16)),
        (15, &[5][..], &[9][..])
    );
}

#[test]
fn a_cell_born_at_infinity_never_appears() {
    let file = "scc2020\n2\n1 2 0\ninf 1 ; 0 1\n0 1 ;\n1 0 ;\n";
    assert_eq!(betti(file, None), "0: (0,1) (1,0)");
    assert_eq!(betti(rewritten(file), None), "0: (0,1) (1,0)");
    refused(file.replace("inf", "-inf"), &["line 4", "-inf"]);
}

#[test]
fn a_reversed_axis_runs_downwards() {
    let file = "scc2020\n2\n1 2 0\n--reverse 1\n0 1 ; 0 1\n1 1 ;\n2 0 ;\n";
    assert_eq!(rewritten(file), file);
    assert_eq!(betti(file, None), "0: (2,0) (1,1); 1: (0,1)");
    refused(file.replace("reverse 1", "reverse 3"), &["line 4", "`3`"]);
    refused(file.replace("reverse 1", "reverse 2"), &["line 5"]);
}

#[test]
fn the_last_block_may_be_omitted() {
    for size in [2, 2_000_000_000] {
        let file = format!("scc2020\n1\n0 2 {size}\n3 ; 0 {0}\n5 ; 0 {0}\n", size - 1);
        assert_eq!(betti(&file, None), "0: (5)");
        let error = filtration(&file, None).homology(Some(0)).unwrap_err();
        assert!(error.to_string().contains("does not list"));
    }
    refused("scc2020\n1\n0 1 2\n3 ; 0 2\n", &["line 4", "out of range"]);
}

#[test]
fn the_field_is_written_down() {
    let file = "scc2020\n1\n1 1 0\n1 ; 0:2\n0 ;\n";
    assert_eq!(betti(file, None), "0: (0)");
    let text =
        written(|out| write_scc(out, filtration(file, Some(Characteristic::ZERO)).complex()));
    assert_eq!(betti(&text, None), "0: (0); 1: (1)");
    assert_eq!(filtration(&text, Some(Characteristic::TWO)).complex().characteristic().get(), 2);
}

#[test]
fn faults_name_their_line_and_cause() {
    for (from, to, parts) in [
        ("1 1 ;", "1,5 1 ;", &["line 4", "decimal comma"][..]),
        ("1 1 ;", "nan 1 ;", &["line 4", "`nan`"]),
        ("1 1 ;", "1 1 1 ;", &["line 4", "too few"]),
        ("1 1 ;", ";", &["line 4", "too few"]),
        ("1 1 ;", "1 1 ; ;", &["line 4", "one `;`"]),
        ("; 0 1", "; 0 -1", &["line 4", "`-1`"]),
        ("; 0 1", "; 0,1", &["line 4", "comma"]),
        ("; 0 1", "; 0 1:", &["line 4", "not a number"]),
        ("; 0 1", "; 0 1:1/2", &["line 4", "characteristic 2"]),
        ("; 0 1", "; 0 2", &["line 4", "out of range"]),
        ("; 0 1", "; 0 4294967296", &["line 4", "limit"]),
        ("0 1 ;\n", "#\n\n0 2.5 ;\n", &["line 4", "(1, 1)", "(0, 2.5)", "line 7"]),
        ("1 0 ;", "1 0 ; 0", &["line 6"]),
        ("1 2 0", "1 3 0", &["line 6", "after 3 cells", "line 3", "for 4"]),
        ("1 2 0", "1 1 0", &["line 6", "more cells"]),
        ("1 2 0", "1 2.0 0", &["line 3", "`2.0`"]),
        ("\n2\n", "\n0\n", &["line 2", "at least one"]),
        ("\n2\n", "\n", &["line 2", "number of parameters"]),
        ("scc2020", "scc2030", &["line 1", "newer version"]),
        ("scc2020", "hello\u{1b}", &["line 1", "hello\\u{1b}", "no known format"]),
    ] {
        refused(EDGE.replace(from, to), parts);
    }
    refused("", &["empty"]);
    refused("scc2020\n2\n", &["line 2", "ends before"]);
}

#[test]
fn unsigned_boundaries_fail_over_an_odd_field() {
    let file = example("multicritical.scc").replace(":-1", "").replace(":1", "");
    let error =
        read_bytes(file.as_bytes(), Characteristic::new(3).ok(), &Context::new()).unwrap_err();
    assert!(["line 6", "GF(2)"].iter().all(|part| error.to_string().contains(part)), "{error}");
}

/// The births of a cell, and its faces with their coefficients.
type Cell = (Vec<Rational>, Vec<(u32, Rational)>);

/// A file of many chunks with two blocks, the line of each cell, and the cells in its order.
fn long_file(seed: u64, sizes: [u32; 2]) -> (String, Vec<usize>, Vec<Cell>) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut file = format!("scc2020\n2\n{} {} 0\n", sizes[0], sizes[1]);
    let (mut line, mut lines, mut cells) = (3, Vec::new(), Vec::new());
    for cell in 0..sizes[0] + sizes[1] {
        for _ in 0..random.usize(..40) / 37 * random.usize(..4) {
            file += ["\n", "# a comment\r\n", "  \r\n"][random.usize(..3)];
            line += 1;
        }
        let (mut births, mut faces) = (Vec::new(), Vec::new());
        // Each vertex is born below 0, and each edge above.
        let sign = if cell < sizes[0] { "" } else { "-" };
        for _ in 0..2 * random.usize(1..3) {
            let whole = random.u64(..) % 10_u64.pow(random.u32(1..11)) % 997
                * [1, 123_457][random.usize(..2)];
            let ending = ["", "", ".0", ".25", "e1", "/7", ".0000000000000000000000001"];
            let grade = format!("{sign}{whole}{}", ending[random.usize(..7)]);
            births.push(parse_rational(&grade).unwrap());
            write!(file, "{grade} ").unwrap();
        }
        file += ";";
        if cell < sizes[0] {
            let (face, value) =
                (random.u32(..sizes[1]), random.i64(1..1 << 40) >> random.u32(..40) | 1);
            faces.push((face, (-value).into()));
            write!(file, " {face}:-{value}").unwrap();
        }
        file += ["\n", "\r\n", " # end\n"][random.usize(..3)];
        line += 1;
        lines.push(line);
        cells.push((births, faces));
    }
    (file, lines, cells)
}

#[test]
fn long_files_read_the_same_on_any_threads() {
    let (file, _, cells) = long_file(1, [9000, 7000]);
    let texts = [1, 3, 11].map(|threads| {
        let context = Context::new().with_threads(threads);
        let document = read_bytes(file.as_bytes(), Some(Characteristic::ZERO), &context).unwrap();
        let Problem::Filtration(filtration) = document.problem else { panic!("a filtration") };
        let (complex, mut expected) = (filtration.complex(), cells.iter());
        for block in complex.blocks().iter().rev() {
            for (cell, (births, faces)) in (0..block.len()).zip(&mut expected) {
                let ranks = block.births(cell).iter().zip(complex.grid().axes().iter().cycle());
                let values: Vec<_> =
                    ranks.map(|(&rank, axis)| axis.values()[rank as usize].clone()).collect();
                // The complex may drop a birth that lies above another.
                assert!(values.chunks(2).all(|birth| births.chunks(2).any(|given| given == birth)));
                let covered = |given: &[Rational]| {
                    values.chunks(2).any(|b| b[0] <= given[0] && b[1] <= given[1])
                };
                assert!(births.chunks(2).all(covered));
                assert_eq!(&block.boundary(cell).collect::<Vec<_>>(), faces);
            }
        }
        assert!(expected.next().is_none());
        written(|out| write_scc(out, complex))
    });
    assert!(texts[0] == texts[1] && texts[0] == texts[2]);
}

#[test]
fn the_first_fault_of_a_long_file_has_the_right_line() {
    let (file, lines, _) = long_file(2, [3000, 3000]);
    for (cell, fault) in [(0, "x"), (1234, "x"), (5990, "x"), (2999, "1 1 ; 3000 #")] {
        let mut text: Vec<_> = file.split('\n').map(String::from).collect();
        for cell in [cell, if fault == "x" { 5999 } else { cell }] {
            text[lines[cell] - 1].insert_str(0, fault);
        }
        refused(text.join("\n"), &[&format!("line {}:", lines[cell])]);
    }
}
