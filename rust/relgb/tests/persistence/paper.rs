//! The worked examples of Grimpen, Orth and Stefanou, with values recomputed in Macaulay2.

use relgb::{
    Characteristic, Context, Diagram, Flange, Greatest, Matrix, MatrixBuilder, MonomialOrder,
    Options, Position, Rational, Ring,
};

use crate::random::degrees;

const QQ: Characteristic = Characteristic::ZERO;

pub fn running_diagram(corner: i64) -> relgb::Result<Diagram> {
    let spaces = [([1, 0], 1), ([0, 1], 1), ([2, 0], 1), ([1, 1], 2), ([2, 1], 1)]
        .map(|(degree, size)| (degree.to_vec(), size));
    let map = |source: [i64; 2], axis, rows: &[&[i64]]| {
        (
            source.to_vec(),
            axis,
            rows.iter()
                .map(|row| row.iter().map(|&value| Rational::from(value)).collect())
                .collect(),
        )
    };
    let maps = [
        map([0, 1], 0, &[&[0], &[1]]),
        map([1, 0], 1, &[&[1], &[0]]),
        map([1, 1], 0, &[&[1, 1]]),
        map([1, 0], 0, &[&[1]]),
        map([2, 0], 1, &[&[corner]]),
    ];
    Diagram::new(QQ, 2, &spaces, &maps, &Context::new())
}

fn ring() -> Ring {
    let ring = Ring::new(QQ, vec!["x".into(), "y".into()]).unwrap();
    ring.with_order(MonomialOrder::Glex).unwrap().with_position(Position::First, Greatest::Last)
}

fn table(flange: &Flange) -> Vec<Vec<i64>> {
    let mut table = vec![vec![0; flange.columns()]; flange.rows()];
    flange.entries().into_iter().for_each(|(i, j, value)| table[i][j] = value.to_i64().unwrap());
    table
}

fn matrix(columns: &[([u32; 2], &[i64])]) -> Matrix {
    let mut matrix = MatrixBuilder::new(&ring(), columns[0].1.len());
    for (monomial, column) in columns {
        column
            .iter()
            .enumerate()
            .for_each(|(row, &value)| matrix.push(row, monomial, &value.into()).unwrap());
        matrix.end_column();
    }
    matrix.finish()
}

fn relative_basis(flange: &Flange) -> Matrix {
    let module = flange.image().subquotient(&ring(), &Context::new()).unwrap();
    module.groebner_basis(&Options::default(), &Context::new()).unwrap().module.generators().clone()
}

#[test]
fn the_running_module() {
    let context = Context::new();
    let diagram = running_diagram(1).unwrap();
    let large = diagram.associated_flange(&context).unwrap();
    assert_eq!(
        table(&large),
        [
            [1, 0, 0, 0, 0, 0],
            [0, 1, 0, 0, 0, 0],
            [1, 0, 1, 0, 0, 0],
            [1, 0, 0, 1, 0, 0],
            [0, 1, 0, 0, 1, 0],
            [1, 1, 1, 1, 1, 1]
        ]
    );
    let basis = [
        ([1, 1], &[0, 0, 0, -1, 1, 0][..]),
        ([0, 1], &[0, 1, 0, 0, 1, 1]),
        ([1, 0], &[1, 0, 1, 1, 0, 1]),
    ];
    assert_eq!(relative_basis(&large), matrix(&basis));
    let form = large.groebner_form(&ring(), &context).unwrap();
    assert!(table(&form).iter().map(|row| &row[6..]).eq([[0], [0], [0], [-1], [1], [0]].iter()));

    let entries = [(0, 0), (1, 0), (1, 1)].map(|(i, j)| (i, j, Rational::from(1)));
    let cogenerators = [vec![Some(1), Some(1)], vec![Some(2), Some(1)]];
    let small =
        Flange::from_degrees(QQ, 2, &[vec![1, 0], vec![0, 1]], &cogenerators, &entries).unwrap();
    assert_eq!(
        relative_basis(&small),
        matrix(&[([1, 1], &[1, 0]), ([0, 1], &[0, 1]), ([1, 0], &[1, 1])])
    );
    assert_eq!(table(&small.groebner_form(&ring(), &context).unwrap()), [[1, 0, 1], [1, 1, 0]]);

    let on_minimal_generators = diagram.module().subquotient(&ring(), &context).unwrap();
    assert_eq!(
        on_minimal_generators.generators(),
        &matrix(&[([0, 1], &[1, 0]), ([1, 0], &[0, 1])])
    );
    for module in [
        diagram.module(),
        large.image(),
        small.image(),
        on_minimal_generators.persistence_module().unwrap(),
    ] {
        assert_eq!(
            degrees(module.resolution(&Options::default(), &context).unwrap().complex()),
            [vec![[0, 1], [1, 0]], vec![[0, 2], [1, 2], [2, 1], [3, 0]], vec![[2, 2], [3, 2]]]
        );
        let minimal = module.flange(&context).unwrap();
        let cogenerators: Vec<_> =
            (0..minimal.rows()).map(|row| minimal.cogenerator(row)).collect();
        assert_eq!(
            cogenerators,
            [[1, 1], [2, 1]].map(|alpha| alpha.map(|value| Some(Rational::from(value))))
        );
        assert_eq!(minimal.columns(), 2);
        let grades = [[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [2, 1], [3, 1], [-1, 1]]
            .map(|grade| grade.map(Rational::from).to_vec());
        assert_eq!(module.hilbert_function(&grades, &context).unwrap(), [0, 1, 1, 1, 2, 1, 0, 0]);
    }
}
