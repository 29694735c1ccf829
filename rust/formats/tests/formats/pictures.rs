use relgb::Context;
use relgb_formats::{PlotOptions, plot};

use crate::{document, example};

fn picture(file: &str, slice: &[Option<i64>]) -> relgb::Result<String> {
    let mut options = PlotOptions::default();
    options.slice = slice.iter().map(|value| value.map(Into::into)).collect();
    plot(&document(file).module(None)?, &options, &Context::new())
}

#[track_caller]
fn assert_texts(svg: &str, texts: &[&str]) {
    for text in texts {
        assert!(svg.contains(&format!(">{text}</text>")), "no {text} in {svg}");
    }
}

#[test]
fn the_picture_has_the_users_values_and_labels_as_text() {
    let file = example("triangle.txt").replace("scale", "<script>&\u{7}x");
    let svg = picture(&file, &[]).unwrap();
    assert_texts(&svg, &["density", "&lt;script&gt;&amp; x", "7", "3", "0.5", "β₁, relations: 2"]);
}

#[test]
fn the_shading_covers_the_support() {
    // One rectangle, [0, 1) × [0, 1): from 5% to 90% of a frame of 520 × 440.
    let svg = picture("scc2020\n2\n2 1\n0 1 ; 0\n1 0 ; 0\n0 0 ;\n", &[]).unwrap();
    assert!(svg.contains(r#"<path d="M26 -22H468V-396H26z""#), "{svg}");
    assert!(svg.contains(r#"cx="468.0" cy="-396.0""#), "{svg}");
}

#[test]
fn one_parameter_gives_a_barcode() {
    // The elder rule: the vertex born at 1 dies at 4.
    let svg = picture("scc2020\n1\n1 2\n4 ; 0 1\n0 ;\n1 ;\n", &[]).unwrap();
    assert_texts(&svg, &["bars that end: 1", "endless bars: 1"]);
    assert!(svg.contains("M136.5 -198.0H468.0") && svg.contains("M26.0 -242.0H520.0"), "{svg}");
}

#[test]
fn more_parameters_give_a_slice() {
    let file = "scc2020\n3\n1 2\n1 1 5 ; 0 1\n0 1 0 ;\n1 0 2 ;\n";
    let slice = |value| picture(file, &[None, None, Some(value)]).unwrap();
    assert_texts(&slice(-1), &["the module is zero"]);
    assert_texts(&slice(1), &["slice at parameter 3 = 1", "β₀, generators: 1"]);
    assert_texts(&slice(9), &["β₀, generators: 2", "β₁, relations: 1"]);
    assert_texts(&picture(file, &[]).unwrap(), &["slice at parameter 3 = 2"]);
    assert_texts(&picture(file, &[Some(1), Some(1), None]).unwrap(), &["bars that end: 1"]);
    assert!(picture(file, &[None; 3]).is_err() && picture(file, &[None; 2]).is_err());
}

#[test]
fn the_picture_of_a_large_module_stays_small() {
    let mut random = fastrand::Rng::with_seed(1);
    let births: String =
        (0..10_000).map(|_| format!("{} {}\n", random.f32(), random.f32())).collect();
    assert!(picture(&format!("scc2020\n2\n10000\n{births}"), &[]).unwrap().len() < 250_000);
}

#[test]
fn values_past_the_range_of_floats_are_drawn() {
    let svg = picture("scc2020\n2\n2\n0 1e-400 ;\n1e400 0 ;\n", &[]).unwrap();
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
}
