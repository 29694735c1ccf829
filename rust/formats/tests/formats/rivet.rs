use relgb::Characteristic;

use crate::{betti, example, filtration, refused};

const TRIANGLE: &str = "0: (7,0.5); 1: (7,2) (3,1); 2: (3,2)";

#[test]
fn flags_set_the_axes_and_the_degree() {
    let file = example("triangle.txt");
    assert_eq!(betti(&file, None), TRIANGLE);
    assert_eq!(filtration(file.replace("--homology 1", "-x 20"), None).default_degree(), 0);
    let shouted = file.to_uppercase().replace("--HOMOLOGY", "-H").replace("YLABEL ", "YLABEL=");
    assert_eq!(betti(&shouted, None), TRIANGLE);
    let filtration = filtration(&shouted, None);
    let axes = filtration.complex().grid().axes();
    assert_eq!([axes[0].label(), axes[1].label()], [Some("DENSITY"), Some("SCALE")]);
}

#[test]
fn the_older_header_has_three_lines() {
    let file = example("triangle.txt");
    let simplices = file.split_once("\n\n").unwrap().1;
    let older = [b"Bifiltration\n[-] densit\xe9\n[+]scale; in m\n", simplices.as_bytes()].concat();
    assert_eq!(betti(&older, Some(1)), TRIANGLE);
    let filtration = filtration(&older, None);
    let axes = filtration.complex().grid().axes();
    assert_eq!([axes[0].label(), axes[1].label()], [Some("densité"), Some("scale; in m")]);
    refused(format!("bifiltration\n{simplices}"), &["line 3", "label"]);
}

#[test]
fn simplices_come_in_any_order_and_get_signs() {
    let file = "--datatype bifiltration\n9 4 70;2 2 1 3 3 3\n70 9;0 0\n4 9;0 0\n70 4;0 0\n9;0 0\n70;0 0\n4;0 0";
    assert_eq!(betti(file, Some(1)), "0: (0,0); 1: (1,3) (2,2); 2: (2,3)");
    let filtration = filtration(file, Some(Characteristic::ZERO));
    let boundary = filtration.complex().blocks()[2].boundary(0);
    let mut faces: Vec<_> = boundary
        .map(|(face, sign)| {
            (filtration.vertices(1, face as usize).unwrap(), sign.to_i64().unwrap())
        })
        .collect();
    faces.sort();
    assert_eq!(faces, [(&[4, 9][..], 1), (&[4, 70], -1), (&[9, 70], 1)]);
}

#[test]
fn a_firep_has_three_blocks_and_degree_one() {
    let cycle = "--datatype firep\n1 2 2\n3 3 ; 0 1\n0 1 ; 0 1\n1 0 ; 0 1\n";
    assert_eq!(betti(cycle, None), "0: (1,1); 1: (3,3)");
    assert_eq!(betti("firep\nx\ny\n1 1 0\n2 2 ; 0\n1 1 ;\n", None), "0: (1,1); 1: (2,2)");
    assert!(filtration(cycle, None).homology(Some(0)).is_err());
    refused(cycle.replace("1 2 2", "1 2"), &["line 2", "3 sizes"]);
}

#[test]
fn faults_name_their_line_and_simplex() {
    for (from, to, parts) in [
        ("0 2 ; 7 0.5\n", "", &["line 13", "[0,2]", "[0,1,2]", "not listed"][..]),
        ("0 2 ; 7 0.5", "0 2 ; 8 0.5", &["line 12", "[0,2]", "(8, 0.5)", "[2] is on line 10"]),
        ("0 2 ; 7", "0 0 ; 7", &["line 12", "twice"]),
        ("0 2 ; 7", "1 0 ; 7", &["line 12", "[0,1]", "line 11"]),
        ("  3 1", "\n2 1 0 ; 3 1", &["line 15", "[0,1,2]", "line 14"]),
        ("0 2 ; 7", "0 2 7", &["line 12", "`;`"]),
        ("0 2 ; 7 0.5", "0 2 ;", &["line 12", "too few"]),
        ("0 2 ; 7", "0 2.5 ; 7", &["line 12", "`2.5`"]),
        ("--xreverse", "--xrevers", &["line 4", "did you mean `--xreverse`"]),
        ("--xreverse", "--xreverse no", &["line 4", "`no`"]),
    ] {
        refused(example("triangle.txt").replace(from, to), parts);
    }
}

#[test]
fn points_and_metrics_are_recognised() {
    for (file, what) in [
        ("--xlabel a\n--datatype points_fn\n1 2\n0 0\n1 1\n", "point cloud"),
        ("--maxdist 2\n0,0\n1,1\n", "point cloud"),
        ("0.5,1\n2,3\n", "point cloud"),
        ("points\n2\n", "point cloud"),
        ("--datatype metric\n1 2\n3\n", "metric space"),
        ("metric\nno function\n", "metric space"),
    ] {
        refused(file, &[what, "scc2020", "bifiltration", "firep"]);
    }
}
