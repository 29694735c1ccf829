//! Files that other tools wrote. They are not ours to ship: these tests take them, and their right
//! answers, from `../shared/real` where that lies beside the checkout.

use std::path::PathBuf;

use crate::{Shell, checkout};

fn shared() -> Option<PathBuf> {
    let folder = checkout().join("../shared").canonicalize().ok();
    let folder = folder.filter(|folder| folder.join("real").is_dir());
    if folder.is_none() {
        eprintln!("../shared is absent, so the public files are not tested");
    }
    folder
}

/// `(0,1) (1,0)` for each step, from the output of `betti --list`.
fn steps(list: &str) -> Vec<Vec<String>> {
    let mut steps = Vec::new();
    for (step, grade) in list.lines().map(|line| line.split_once(' ').unwrap()) {
        steps.resize(step.parse::<usize>().unwrap() + 1, Vec::new());
        let values = grade.split(' ').map(|value| value.parse::<f64>().unwrap().to_string());
        steps.last_mut().unwrap().push(format!("({})", values.collect::<Vec<_>>().join(",")));
    }
    steps
}

#[test]
fn every_public_file_has_its_betti_numbers() {
    let Some(shared) = shared() else { return };
    let (shell, real) = (Shell::new(), shared.join("real"));
    let readme = std::fs::read_to_string(real.join("README.md")).unwrap();
    let rows = readme
        .lines()
        .filter(|line| line.starts_with("| rivet/") || line.starts_with("| persistence"));
    assert!(rows.clone().count() >= 29);
    for row in rows {
        let [_, name, degree, expected, _] = row.split('|').map(str::trim).collect::<Vec<_>>()[..]
        else {
            panic!("{row}");
        };
        let source = match name.split(' ').next().unwrap() {
            _ if name.contains("from_metric") => {
                format!(
                    "python3 {0}/workloads/from_metric.py {0}/real/rivet/senate*",
                    shared.display()
                )
            }
            file => format!("cat {}", real.join(file).display()),
        };
        let found =
            steps(&shell.run(&format!("{source} | relgb betti --list --degree {degree} -")));
        if expected.contains(':') || expected == "zero" {
            let listed = expected.split("; ").filter_map(|step| step.split_once(": ")).flat_map(
                |(i, grades)| {
                    grades.split(' ').map(move |grade| {
                        format!("{i} {}\n", grade[1..grade.len() - 1].replace(',', " "))
                    })
                },
            );
            assert_eq!(found, steps(&listed.collect::<String>()), "{name}");
        } else {
            let totals: Vec<_> = found.iter().map(|step| step.len().to_string()).collect();
            assert_eq!(totals.join(", "), expected, "{name}");
        }
    }
}

#[test]
fn the_files_that_are_no_complexes_are_refused() {
    let Some(shared) = shared() else { return };
    for (name, parts) in [
        ("persistence-algebra/non_example.scc", ["line 4", "(1, 2)", "(2, 1)"]),
        ("persistence-algebra/test_3d.scc", ["line 4", "(2, 2, 1)", "(1, 2, 2)"]),
    ] {
        Shell::new().fails(&format!("relgb betti {}/real/{name}", shared.display()), 1, &parts);
    }
}

#[test]
fn a_system_of_gamba_has_the_basis_that_singular_finds() {
    let Some(shared) = shared() else { return };
    let command = format!("relgb groebner --system {}/real/gamba/alea6.txt", shared.display());
    assert_eq!(Shell::new().run(&command).lines().count(), 2 + 196);
}

#[test]
fn the_points_and_metrics_of_rivet_are_read() {
    let Some(shared) = shared() else { return };
    let betti = |name: &str| {
        Shell::new()
            .run(&format!("relgb betti --list --quiet {}/real/rivet/{name}", shared.display()))
    };
    let totals = |list: String| steps(&list).iter().map(Vec::len).collect::<Vec<_>>();
    assert_eq!(totals(betti("senate* --degree 1")), [21, 32, 11]);
    // One component is left at the end, so the alternating sum is 1.
    for name in
        ["circle_300pts_density.txt", "circle_data_60*", "metric_ex.txt", "circle*.csv -x 8 -y 8"]
    {
        let mut totals = totals(betti(name));
        totals.resize(3, 0);
        assert_eq!(totals[0] + totals[2], 1 + totals[1], "{name}");
    }
}

#[test]
#[ignore = "needs the benchmark's mpfree_driver on PATH"]
fn mpfree_reads_what_relgb_writes() {
    let shell = Shell::new();
    for input in [
        "examples/multicritical.scc",
        "examples/rings.txt --representatives",
        "examples/rings.txt --degree 7",
    ] {
        shell.run(&format!(
            "relgb present {input} -o ours.scc && mpfree_driver free ours.scc theirs.scc"
        ));
        let [ours, theirs] = ["ours", "theirs"]
            .map(|name| steps(&shell.run(&format!("relgb betti --list {name}.scc"))));
        assert_eq!(ours, theirs, "{input}");
    }
}
