use relgb::{Context, Error, Stop};
use relgb_formats::{limits, read, read_bytes};

use crate::{example, gzip, refused};

fn ideal(field: u32, generator: &str) -> String {
    let ring = format!(r#"{{"characteristic": {field}, "variables": ["x", "y"]}}"#);
    format!(
        r#"{{"relgb": 1, "ring": {ring}, "subquotient": {{"rank": 1, "generators": ["{generator}"]}}}}"#
    )
}

#[test]
fn headers_cannot_claim_too_much() {
    refused("scc2020\n2\n1000000000000 0\n", &["line 3", "limit"]);
    refused("scc2020\n2\n2000000000 2000000000 0\n0 0 ;\n", &["line 4", "after 1 cells"]);
    refused("scc2020\n1000000\n1 0\n", &["line 2", "limit"]);
    refused(format!("scc2020\n2\n{}\n", "0 ".repeat(5000)), &["line 3", "limit"]);
    let vertices: String = (0..40).map(|vertex| format!("{vertex} ")).collect();
    refused(format!("--datatype bifiltration\n{vertices}; 0 0"), &["line 2", "limit"]);
    refused(ideal(2, "x").replace("\"rank\": 1", "\"rank\": 1e12"), &["rank", "limit"]);
}

#[test]
fn numbers_cannot_be_too_long() {
    refused("scc2020\n1\n1\n1e999999999 ;", &["line 4", "limit"]);
    refused(format!("scc2020\n1\n1\n{} ;", "7".repeat(limits::DIGITS + 1)), &["line 4", "limit"]);
    refused(ideal(2, "x^99999999999999999999999"), &["exponent", "limit"]);
    refused(ideal(2, "x^2000000000*x^2000000000"), &["exponent", "limit"]);
    refused(ideal(2, "(x^2000000000)^2"), &["exponent", "limit"]);
}

#[test]
fn brackets_cannot_nest_or_expand_too_far() {
    refused("[".repeat(1_000_000), &["line 1", "ends too soon"]);
    refused(ideal(0, &"(".repeat(1_000_000)), &["nested", "limit"]);
    refused(ideal(0, "(x+y)^1000000000"), &["limit"]);
    refused(ideal(32003, "(x+y)^1000000000"), &["limit"]);
    refused(ideal(0, &format!("x{}", "/999999999999".repeat(100_000))), &["limit"]);
    refused(ideal(0, "3^1000000000"), &["limit"]);
}

#[test]
fn gzip_cannot_unpack_too_far() {
    let comment = gzip(&[&b"#"[..], &[b' '; 1 << 20], b"\n"].concat());
    refused(comment.repeat(1000), &["unpacks past the limit"]);
}

#[test]
fn a_line_cannot_be_endless() {
    let error = read(std::io::repeat(b'7'), None, &Context::new()).unwrap_err();
    assert!(matches!(error, Error::Limit(_)), "{error}");
}

/// Stops the context once it is read from, and never ends.
struct Stopping(Context);

impl std::io::Read for Stopping {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.stop(Stop::Time);
        std::io::repeat(b'\n').read(buffer)
    }
}

#[test]
fn reading_stops_with_its_context() {
    let (context, file) = (Context::new(), example("multicritical.scc") + &"\n".repeat(100_000));
    let endless = std::io::Read::chain(file.as_bytes(), Stopping(context.clone()));
    assert_eq!(read(endless, None, &context).unwrap_err(), Stop::Time.into());
    assert_eq!(read_bytes(b"", None, &context).unwrap_err(), Stop::Time.into());
}
