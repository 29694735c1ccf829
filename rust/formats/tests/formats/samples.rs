//! Points, distances and images. The answers are those of a rectangle of 3 by 4, whose loop lives
//! from the scale 4 to 5.

use proptest::prelude::*;
use relgb::{Context, Options, Result};
use relgb_formats::{Document, ReadOptions, write_scc};

use crate::{betti, gzip, seeded, written};

const BY_DEGREE: &str = "0: (2,4); 1: (2,5)";
const BY_HEIGHT: &str = "0: (6,4); 1: (6,5)";
const BY_DEPTH: &str = "0: (1,4); 1: (1,5)";

fn read(file: impl AsRef<[u8]>, flags: &[&str]) -> Result<Document> {
    let mut options = ReadOptions::default();
    options.degree = Some(1);
    flags.iter().try_for_each(|flag| options.set_flag(flag))?;
    options.read(file.as_ref(), &Context::new().with_threads(1))
}

#[track_caller]
fn loops(file: impl AsRef<[u8]>, flags: &[&str]) -> String {
    let module = read(file, flags).unwrap().module(None).unwrap();
    let presentation = module.presentation(&Options::default(), &Context::new()).unwrap();
    betti(written(|out| write_scc(out, presentation.complex())), None)
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>, flags: &[&str], parts: &[&str]) {
    let error = read(file, flags).map(drop).unwrap_err().to_string();
    assert!(parts.iter().all(|part| error.contains(part)), "{error} lacks {parts:?}");
}

fn array(dtype: &str, fortran: &str, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let header =
        format!("{{'descr': '{dtype}', 'fortran_order': {fortran}, 'shape': ({shape}), }}\n");
    let start = [&b"\x93NUMPY\x01\0"[..], &(header.len() as u16).to_le_bytes(), header.as_bytes()];
    start.concat().into_iter().chain(data).collect()
}

#[test]
fn rivet_has_four_datatypes_and_two_headers() {
    let (points, upper) = ("0 0\n3,0\n3,\t4\n0 \t4\n", "3 5 4\n4 5\n3\n");
    let square = "0 3 5 4\n3 0 4 5\n5 4 0 3\n4 5 3 -0\n";
    for (file, expected) in [
        (points.into(), BY_DEGREE),
        (format!("--maxdist inf\n{points}"), BY_DEGREE),
        (format!("--datatype points_fn\n-inf 2 6 1\n{points}"), BY_HEIGHT),
        (format!("--datatype,points_fn,,\n--xreverse,,,\n1,2,6,1\n{points}"), BY_DEPTH),
        (format!("--datatype points_fn\n--bifil degree\n1 2 6 1\n{points}"), BY_DEGREE),
        (format!("--datatype metric\n{upper}"), BY_DEGREE),
        (format!("--datatype metric\n{square}"), BY_DEGREE),
        ("--datatype metric\n3\n5\n4\n4\n5\n3".into(), BY_DEGREE),
        (format!("--datatype metric_fn\n1 2 6 1\n{upper}"), BY_HEIGHT),
        (format!("--datatype metric_fn\n--maxdist 4\n1 2 6 1\n{square}"), "0: (6,4)"),
        (
            format!("--datatype metric\n--function gaussian[1e9]\n{upper}"),
            "0: (0.25,4); 1: (0.25,5)",
        ),
        (format!("points\n2\n9\nno function\n{points}"), BY_DEGREE),
        ("points\n2\n9\n[-] height\n0 0 1\n3 0 2\n3 4 6\n0 4 1".into(), BY_DEPTH),
        (format!("metric\nno function\n4\nscale\n9\n{upper}"), BY_DEGREE),
        ("metric\nheight\n1 2 6 1\nscale\n4.5\n3 5\n4 4 5 3".into(), "0: (6,4)"),
    ] {
        assert_eq!(loops(&file, &[]), expected, "{file}");
    }
    let older = "points\n2\n4\nheight\n0 0 1\n3 0 2\n3 4 6\n0 4 1";
    assert_eq!(loops(older, &["--bifil degree", "--maxdist 5"]), BY_DEGREE);
    assert!(read(points, &[]).unwrap().module(Some(0)).is_err());
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    for file in [
        "\u{feff}x,y\r\n0.5,0\r\n3.5,0\r\n\r\n,\r\n3.5,4\r\n0.5,4,\r\n",
        "sep=;\nx;y\n0,5;0\n3,5;0\n3,5;4\n0,5;4\n",
        "Corners, measured\n\nx (m)\ty (m)\n−0,5\t0\n2,5\t0\n2,5\t4\n−0,5\t4\n",
        "\"\",\"x\",\"y\"\n\"1\",0,0\n\"2\",3,0\n\"7\",3,4\n\"9\",0,4\n",
        "\"x\" \"y\"\n\"1\" 0 0\n\"2\" 3 0\n\"3\" 3 4\n\"4\" 0 4\n",
        ",0,1\n0,0,0\n1,3,0\n2,3,4\n3,0,4\n",
        "\tx\ty\n0\t0\t0\n1\t3\t0\n2\t3\t4\n3\t0\t4\n",
        "name,x,y\n\"Ulm, west\",0,0\nb,3,0\nc,3,4\nd,0,4\n",
        "# x y\n0.0e+00 0.0e+00\n3.0e+00 0.0e+00\n3.0e+00 4.0e+00\n0.0e+00 4.0e+00\n",
    ] {
        assert_eq!(loops(file, &[]), BY_DEGREE, "{file}");
    }
    let named = ",a,b,c,d\na,0,3,5,4\nb,3,0,4,5\nc,5,4,0,3\nd,4,5,3,0\n";
    assert_eq!(loops(named, &["--datatype metric"]), BY_DEGREE);
    let mixed = "id,x,kind,y,h\n7,0,a,0,1\n8,3,b,0,2\n9,3,,4,6\n10,0,b,4,1\n";
    assert_eq!(loops(mixed, &["--columns x,Y", "--function column[5]"]), BY_HEIGHT);
    assert!(read("0 1 2\n1 0 2\n2 2 0", &[]).unwrap().notes[0].contains("--datatype metric"));
}

#[test]
fn faults_name_their_row() {
    for (file, parts) in [
        ("x,y\n0,0\n\n1,nan\n", &["line 4", "column `y`", "`nan`"][..]),
        ("NA,0\n1,1\n", &["line 1", "`NA`"]),
        ("x,y\noops,0\n1,1\n", &["line 2", "`oops`"]),
        ("0,0,0\n1,,1\n", &["line 2", "column 2", "empty"]),
        ("0,0\n1,inf\n", &["line 2", "finite"]),
        (",2.4\n1,2\n3,4\n", &["line 1", "column 1", "empty"]),
        ("0,0\n1,1,1\n", &["line 2 has 3", "line 1 has 2"]),
        ("1,2,3\n0,0\n1,1\n2,2\n", &["line 2", "points_fn"]),
        ("1,234\t1\n5,678\t2\n", &["line 1", "thousands"]),
        ("1,5;1\n1.5;2\n", &["line 1", "line 2", "decimal sign"]),
        ("--datatype points_fn\n1 2 3\n0 0\n1 1\n", &["line 2", "3 values for 2 points"]),
        ("--datatype metric\n1 2\n-3\n", &["line 3", "negative"]),
        ("--datatype metric\n0 1 2\n1 0 3\n2 4 0\n", &["line 4", "symmetric", "line 3 has 3"]),
        ("--datatype metric\n0 1\n1 2\n", &["line 3", "diagonal"]),
        ("--datatype metric\n1 2 3\n4 5\n6 7\n", &["line 4", "would have 1"]),
        ("--datatype metric\n1 2 3\n4 5\n", &["line 2", "2 rows"]),
        ("metric\nno function\n3\nd\n1\n1 2\n", &["line 6", "3 points have 3"]),
        ("points\n2\n1\nf\n0 0\n", &["line 5", "3 numbers"]),
        ("--datatype points\n", &["no points"]),
        ("0 ; 0 0\n0 1 ; 1 1\n", &["line 1", "--datatype"]),
        ("only\nwords here\n", &["line 1", "no known format"]),
    ] {
        refused(file, &[], parts);
    }
}

#[test]
fn arrays_have_any_type_and_order() {
    let points = [0_i16, 0, -3, 0, -3, 4, 0, 4];
    let doubles =
        array("<f8", "False", "4, 2", points.iter().flat_map(|&x| f64::from(x).to_le_bytes()));
    for file in [
        gzip(&doubles),
        array(">f4", "False", "4, 2", points.iter().flat_map(|&x| f32::from(x).to_be_bytes())),
        array("<i2", "False", "4, 2", points.iter().flat_map(|x| x.to_le_bytes())),
        // 13 and 10 are no line ends here.
        array("|u1", "True", "4, 2", [13, 10, 10, 13, 200, 200, 204, 204]),
    ] {
        assert_eq!(loops(file, &[]), BY_DEGREE);
    }
    assert_eq!(
        loops(array("|u1", "False", "6,", [3, 5, 4, 4, 5, 3]), &["--datatype metric"]),
        BY_DEGREE
    );
    // A ring around a pixel that is late in both channels.
    let ring = (0..9).flat_map(|pixel| if pixel == 4 { [5, 7] } else { [1, 2] });
    assert_eq!(loops(array("|u1", "False", "3, 3, 2", ring), &[]), "0: (1,2); 1: (5,7)");
    assert_eq!(
        loops("9 9 9\n9 4 9\n9 9 9", &["--datatype pixels", "--xreverse"]),
        "0: (9); 1: (4)"
    );

    refused(&doubles[..doubles.len() - 1], &[], &["cut short"]);
    refused(
        array("<f8", "False", "2, 1", [0.0, f64::NAN].map(f64::to_le_bytes).concat()),
        &[],
        &["row 1", "NaN"],
    );
    refused(array("<u8", "False", "1, 1", [255; 8]), &[], &["row 0", "2^53"]);
    refused(array("|O", "False", "1,", []), &[], &["`|O`", "astype"]);
    refused(array("<f8", "False", "99999999999, 99999999999", []), &[], &["cut short"]);
    refused(array("<f8", "False", "0, 2", []), &[], &["no row"]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_table_makes_the_reader_panic(
        header in "(--datatype (points|metric|image)(_fn)?\n|points\n1\n|metric\n)?",
        table in "(([012a]|,|;|\t| |\"|inf){0,6}\n){0,5}",
    ) {
        if let Ok(document) = read(header + &table, &[]) {
            prop_assert!(document.module(None).is_ok());
        }
    }
}
