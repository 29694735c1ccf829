//! The usual functions on a metric space. Each has a value for each point, and counts that point
//! among its own neighbours.

use relgb::{Context, Result};

use crate::Metric;
use crate::memory::Budget;
use crate::metric::Neighbours;

impl Metric {
    /// The root mean square of the distances to the nearest `neighbours` points.
    pub fn distance_to_measure(&self, neighbours: usize, context: &Context) -> Result<Vec<f64>> {
        if !(1..=self.len()).contains(&neighbours) {
            invalid!(
                "the number of neighbours is {neighbours}, and must be from 1 to {}",
                self.len()
            );
        }
        let search = Neighbours::new(self, context)?;
        self.for_points("distance to measure", context, &|point| {
            let sum: f64 = search.nearest(point, neighbours).iter().map(|d| d * d).sum();
            Ok((sum / neighbours as f64).sqrt())
        })
    }

    /// The mean of exp(−d²/2h²) over the distances d to all points, where h is the `bandwidth`.
    pub fn gaussian_density(&self, bandwidth: f64, context: &Context) -> Result<Vec<f64>> {
        if !(bandwidth > 0.0 && bandwidth.is_finite()) {
            invalid!("the bandwidth is {bandwidth}, and must be positive and finite");
        }
        // Past this many bandwidths, 2^31 terms add less than a rounding error to the point's own.
        const REACH: f64 = 11.0;
        let search = Neighbours::new(self, context)?;
        self.for_points("Gaussian density", context, &|point| {
            let mut sum = 0.0;
            search.within(point, REACH * bandwidth, |_, d| {
                sum += (-0.5 * (d / bandwidth).powi(2)).exp()
            });
            Ok(sum / self.len() as f64)
        })
    }

    /// The number of points within `radius`.
    pub fn ball_density(&self, radius: f64, context: &Context) -> Result<Vec<f64>> {
        if radius.is_nan() || radius < 0.0 {
            invalid!("the radius is {radius}, and must be at least 0");
        }
        let search = Neighbours::new(self, context)?;
        self.for_points("ball density", context, &|point| {
            let mut count = 0.0;
            search.within(point, radius, |_, _| count += 1.0);
            Ok(count)
        })
    }

    /// The p-th root of the mean of d^p over the distances d to all points, where p is the `power`.
    /// For p = ∞ it is the greatest distance.
    pub fn eccentricity(&self, power: f64, context: &Context) -> Result<Vec<f64>> {
        if power.is_nan() || power <= 0.0 {
            invalid!("the power is {power}, and must be positive");
        }
        self.for_points("eccentricity", context, &|point| {
            let (row, count) = (self.row(point), self.len() as f64);
            if power == 1.0 {
                return Ok(row.sum::<f64>() / count);
            }
            // In units of the greatest distance no power overflows.
            let unit = row.clone().fold(0.0, f64::max);
            if power.is_infinite() || !unit.is_normal() {
                return Ok(unit);
            }
            Ok(unit
                * (row.map(|d| (d / unit).powf(power)).sum::<f64>() / count).powf(power.recip()))
        })
    }

    /// The distance that has this `fraction` of all before it, among one 0 and the distances of the
    /// pairs. RIVET takes 0.2 for its default radius and bandwidth.
    pub fn distance_quantile(&self, fraction: f64, context: &Context) -> Result<f64> {
        if !(0.0..=1.0).contains(&fraction) {
            invalid!("the fraction is {fraction}, and must be from 0 to 1");
        }
        let (len, budget) = (self.len() as u32, Budget::new(None, "give a radius or a bandwidth"));
        budget.admit(f64::from(len).powi(2) / 2.0, "distances", size_of::<f64>())?;
        let mut distances = vec![0.0];
        for a in 0..len {
            context.check()?;
            distances.extend((0..a).map(|b| self.distance(a, b)));
        }
        let place = ((distances.len() as f64 * fraction) as usize).min(distances.len() - 1);
        Ok(*distances.select_nth_unstable_by(place, f64::total_cmp).1)
    }
}
