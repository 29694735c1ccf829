//! The filtration that RIVET's flags ask for. Its axes are RIVET's: the scale comes last.

use relgb::{Context, Result};
use relgb_filtrations::{Coarsening, Filtration, Functions, Metric};

use super::content::{Sample, Space};
use crate::flags::{Bifiltration, Flags, Function};
use crate::message::invalid;

/// RIVET's default radius and bandwidth is this quantile of the distances.
const QUANTILE: f64 = 0.2;

impl Sample {
    /// The filtration, of which no cell is built yet.
    pub fn filtration(self, flags: &Flags, context: &Context) -> Result<Filtration> {
        let (metric, own) = match self.space {
            Space::Metric(metric, own) => (metric, own),
            Space::Image(shape, mut channels, values) => {
                if flags.bifiltration.is_some()
                    || flags.function.is_some()
                    || flags.max_distance.is_some()
                {
                    invalid!("an image takes no --bifil, --function or --maxdist");
                }
                let count = Filtration::cubical(&shape, &channels, values)?.parameters();
                if count == 1 && (flags.axes[1].reversed || flags.bins[1] > 0) {
                    invalid!("the image has one channel, and so no axis for --yreverse or --ybins");
                }
                for k in (0..2).filter(|&k| flags.axes[k].reversed) {
                    channels = channels.with_superlevel(k);
                }
                let filtration = Filtration::cubical(&shape, &channels, values)?;
                return with_axes(filtration, [Some(0), (count > 1).then_some(1)], flags);
            }
        };
        let has_function = own.is_some() || flags.function.is_some();
        let usual =
            if has_function { Bifiltration::FunctionRips } else { Bifiltration::DegreeRips };
        let (mut filtration, scale, names) = match flags.bifiltration.unwrap_or(usual) {
            Bifiltration::DegreeRips => {
                let filtration = Filtration::degree_rips(&metric, None, flags.max_distance)?;
                (filtration, "distance", vec!["degree".into()])
            }
            Bifiltration::FunctionRips => {
                let (functions, names) = functions(&metric, own, self.names, flags, context)?;
                (
                    Filtration::function_rips(&metric, &functions, flags.max_distance)?,
                    "distance",
                    names,
                )
            }
            Bifiltration::FunctionDelaunay => {
                if flags.max_distance.is_some_and(f64::is_finite) {
                    invalid!("--bifil delaunay has no largest distance; give --maxdist inf");
                }
                let (function, names) = functions(&metric, own, self.names, flags, context)?;
                (Filtration::function_delaunay(&metric, &function)?, "radius", names)
            }
        };
        for (axis, label) in [scale].into_iter().chain(names.iter().map(String::as_str)).enumerate()
        {
            filtration = filtration.with_label(axis, label)?;
        }
        Ok(with_axes(filtration, [Some(1), Some(0)], flags)?.with_scale_last())
    }
}

/// Gives the labels and the bins of x and y to these `axes`.
fn with_axes(
    mut filtration: Filtration,
    axes: [Option<usize>; 2],
    flags: &Flags,
) -> Result<Filtration> {
    for (k, axis) in axes.into_iter().flatten().enumerate() {
        filtration = filtration.with_coarsening(axis, Coarsening::Bins(flags.bins[k]))?;
        if let Some(label) = &flags.axes[k].label {
            filtration = filtration.with_label(axis, label)?;
        }
    }
    Ok(filtration)
}

/// The functions to filter by, with their names. The file's `own` ones have these `names`.
fn functions(
    metric: &Metric,
    own: Option<Functions>,
    names: Vec<String>,
    flags: &Flags,
    context: &Context,
) -> Result<(Functions, Vec<String>)> {
    let radius =
        |given: Option<f64>| given.map_or_else(|| metric.distance_quantile(QUANTILE, context), Ok);
    let with_sum_one = |values: Vec<f64>| {
        let sum: f64 = values.iter().sum();
        values.into_iter().map(|value| value / sum).collect()
    };
    let directed = |functions: Functions, descends: bool| match descends || flags.axes[0].reversed {
        true => functions.with_superlevel(0),
        false => functions,
    };
    let (values, name, descends) = match (flags.function.clone(), own) {
        (None | Some(Function::User | Function::Columns(_)), Some(own)) => {
            return Ok((directed(own, false), names));
        }
        (Some(Function::User | Function::Columns(_)), None) => {
            invalid!(
                "the file has no function; give --datatype points_fn or metric_fn if its first row is one"
            )
        }
        (None, None) => {
            (with_sum_one(metric.ball_density(radius(None)?, context)?), "density", true)
        }
        (Some(Function::BallDensity(r)), _) => {
            (with_sum_one(metric.ball_density(radius(r)?, context)?), "density", true)
        }
        (Some(Function::Gaussian(h)), _) => {
            (with_sum_one(metric.gaussian_density(radius(h)?, context)?), "density", true)
        }
        (Some(Function::Eccentricity(p)), _) => {
            (metric.eccentricity(p.unwrap_or(1.0), context)?, "eccentricity", true)
        }
        (Some(Function::DistanceToMeasure(k)), _) => {
            (metric.distance_to_measure(k, context)?, "distance to measure", false)
        }
    };
    Ok((directed(Functions::new(&values, 1)?, descends), vec![name.into()]))
}
