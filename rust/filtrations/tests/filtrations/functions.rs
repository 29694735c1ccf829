use proptest::prelude::*;
use relgb::Context;
use relgb_filtrations::Metric;

use crate::plain::{config, distance, greatest, numbers};

proptest! {
    #![proptest_config(config(20))]

    #[test]
    fn each_function_is_its_formula(all in numbers(240), dimension in 1..5usize, k in 1..60usize, r in 0.1..4.0) {
        let points = || all.chunks(dimension);
        let mut rows = Vec::from_iter(points().map(|a| Vec::from_iter(points().map(|b| distance(a, b)))));
        let mut upper = Vec::from_iter(rows.iter().enumerate().flat_map(|(i, row)| row[i + 1..].to_vec()));
        let metrics = [Metric::points(&all, dimension), Metric::square(&rows.concat()), Metric::condensed(&upper)];
        upper.push(0.0);
        rows.iter_mut().chain([&mut upper]).for_each(|row| row.sort_by(f64::total_cmp));
        let mean = |row: &[f64], f: &dyn Fn(f64) -> f64| row.iter().map(|&d| f(d)).sum::<f64>() / row.len() as f64;
        let agree = |found: relgb::Result<Vec<f64>>, formula: &dyn Fn(&[f64]) -> f64| {
            let found = found.unwrap();
            found.len() == rows.len() && found.iter().zip(&rows).all(|(x, row)| (x - formula(row)).abs() < 1e-12)
        };
        let context = Context::new();
        for metric in metrics.map(Result::unwrap) {
            prop_assert!(agree(metric.distance_to_measure(k, &context), &|row| mean(&row[..k], &|d| d * d).sqrt()));
            prop_assert!(agree(metric.gaussian_density(r, &context), &|row| mean(row, &|d| (-d * d / (2.0 * r * r)).exp())));
            prop_assert!(agree(metric.ball_density(2.0, &context), &|row| row.partition_point(|&d| d <= 2.0) as f64));
            prop_assert!(agree(metric.eccentricity(1.0, &context), &|row| mean(row, &|d| d)));
            prop_assert!(agree(metric.eccentricity(3.0, &context), &|row| mean(row, &|d| d.powi(3)).cbrt()));
            prop_assert!(agree(metric.eccentricity(f64::INFINITY, &context), &|row| greatest(row.iter().copied())));
            prop_assert_eq!(metric.distance_quantile(0.25, &context), Ok(upper[upper.len() / 4]));
        }
    }
}
