use proptest::prelude::*;
use relgb::{Characteristic, MatrixBuilder, Rational, Ring};
use relgb_formats::{PolynomialParser, format_entries, parse_matrix};

fn ring(field: u64, names: &str) -> Ring {
    let names = names.split_whitespace().map(String::from).collect();
    Ring::new(Characteristic::new(field).unwrap(), names).unwrap()
}

/// Terms are (row, exponents, numerator, denominator).
fn column(ring: &Ring, rows: usize, terms: &[(usize, [u32; 3], i64, i64)]) -> relgb::Matrix {
    let mut matrix = MatrixBuilder::new(ring, rows);
    for (row, exponents, numerator, denominator) in terms {
        matrix.push(*row, exponents, &Rational::new(*numerator, *denominator).unwrap()).unwrap();
    }
    matrix.end_column();
    matrix.finish()
}

#[test]
fn polynomials_read_as_the_hosts_print_them() {
    for field in [0, 32003] {
        for (names, text) in [
            ("x y z", "(1/2)*x^2*y-3*z^12+1"),
            ("x y z", "1/2x2y-3z12+1"),
            ("x y z", "1/2*x^2*y - 3*z^12 + 1"),
            ("x y z", "x**2*y/2 + -3*z**(12) + 1"),
            ("x y z", "0.5 x^2 y + z^6*z^6*-3 + 2^0 + x - x + 0*y"),
            ("x y z", "y(x+1)(x-1)/(4-2) + y/2 - 3(z^4)^3 + (x+y)^0"),
            ("x_0 x_1 x_10", "1/2x_0^2x_1-3x_10^12+1"),
            ("x0 x1 x10", "1/2*x0^2*x1-3*x10^12+1"),
            ("x(1) x(2) x(1)(2)", "1/2*x(1)^2*x(2)-3*x(1)(2)^12+1"),
            ("x_(1,1) x_(1,2) α", "(1/2)*x_(1,1)^2*x_(1,2)-3*α^12+1"),
            ("g t_0 e", "1/2g2t_0-3e12+1"),
        ] {
            let ring = ring(field, names);
            let expected = column(
                &ring,
                1,
                &[(0, [2, 1, 0], 1, 2), (0, [0, 0, 12], -3, 1), (0, [0; 3], 1, 1)],
            );
            assert_eq!(parse_matrix(&ring, 1, text.as_bytes()), Ok(expected), "{text}");
        }
    }
}

#[test]
fn vectors_read_as_the_hosts_print_them() {
    let ring = ring(0, "x y z");
    let terms = [(0, [1, 1, 0], 1, 1), (2, [0, 0, 1], -1, 1), (2, [0; 3], 1, 1)];
    for text in [
        "xy*gen(1)-z*gen(3)+gen(3)",
        "x*y*gen(1)+(1-z)*gen(3)",
        "[xy,0,-z+1]",
        "(x*y, 0, (1 - z))",
        "{x*y, 0, 1-z}",
    ] {
        assert_eq!(parse_matrix(&ring, 4, text.as_bytes()), Ok(column(&ring, 4, &terms)), "{text}");
    }
    assert_eq!(parse_matrix(&ring, 2, b"[x,y],\n0\ngen(2)\n").unwrap().columns(), 3);

    let mut matrix = MatrixBuilder::new(&ring, 4);
    let mut parser = PolynomialParser::new(&ring);
    parser.parse(b"xy", 0, &mut matrix).unwrap();
    parser.parse(b"[0, 1-z]", 1, &mut matrix).unwrap();
    assert_eq!(matrix.finish(), column(&ring, 4, &terms));
}

#[test]
fn powers_multiply_out_in_the_field() {
    let parse = |field, text: &str| parse_matrix(&ring(field, "x y"), 1, text.as_bytes()).unwrap();
    assert_eq!(parse(0, "(x-2y)^3"), parse(0, "x3-6x2y+12xy2-8y3"));
    assert_eq!(parse(2, "(x+y)^1073741824"), parse(2, "x^1073741824+y^1073741824"));
    assert_eq!(parse(7, "3^1000000002*x"), parse(7, "x"));
    assert_eq!(parse(0, "2^70/6"), parse(0, "590295810358705651712/3"));
}

#[test]
fn nothing_is_misread() {
    for (names, text, cause) in [
        ("x y", "x+w", "unknown variable `w`"),
        ("x y", "x1", "unknown variable `x1`"),
        ("x y", "xx", "unknown variable `xx`"),
        ("x y", "x_2", "unknown variable `x_2`"),
        ("x y", "x(2)", "unknown variable `x(2)`"),
        ("x y", "X", "unknown variable `X`"),
        ("x y", "2e3", "unknown variable `e3`"),
        ("x1 x2", "x12", "unknown variable `x12`"),
        ("x x1", "x2", "unknown variable `x2`"),
        ("x y", "x^-1", "negative"),
        ("x y", "x^2^3", "unexpected `^3`"),
        ("x y", "x^1.5", "unexpected `.5`"),
        ("x y", "x 2", "unexpected `2`"),
        ("x y", "x+", "ends too soon"),
        ("x y", "(x", "ends too soon"),
        ("x y", "1/x", "divided by a number"),
        ("x y", "x/14", "characteristic 7"),
        ("x y", "7/7", "characteristic 7"),
        ("x y", "gen(0)", "from 1"),
        ("x y", "gen(2)", "past the rank"),
        ("x y", "gen(1)*gen(1)", "two vectors"),
    ] {
        let error = parse_matrix(&ring(7, names), 1, text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    assert!(parse_matrix(&ring(7, "x"), 2, b"x").is_err());
}

#[test]
fn what_is_written_is_read() {
    let ring = ring(0, "x y_1 z(2)");
    let example =
        column(&ring, 2, &[(1, [1, 0, 2], -1, 1), (1, [0, 1, 0], 2, 3), (1, [0; 3], -1, 1)]);
    assert_eq!(format_entries(&ring, &example, 0), [(1, "-x*z(2)^2+2/3*y_1-1".into())]);
    let numerators = prop_oneof![-2..2_i64, -(1 << 61)..1_i64 << 61];
    let term =
        (0..3_usize, [0..3_u32, 0..3, 0..3], numerators, prop_oneof![1..3_i64, 1..1_i64 << 61]);
    proptest!(crate::seeded(200), |(terms in prop::collection::vec(term, 0..9))| {
        let (matrix, mut again) = (column(&ring, 3, &terms), MatrixBuilder::new(&ring, 3));
        for (row, text) in format_entries(&ring, &matrix, 0) {
            PolynomialParser::new(&ring).parse(text.as_bytes(), row, &mut again).unwrap();
        }
        again.end_column();
        prop_assert_eq!(again.finish(), matrix);
    });
}
