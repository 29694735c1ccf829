//! Filtrations that are built when their homology is asked for.

use std::sync::Arc;

use relgb::{
    Axis, Cells, Characteristic, Complex, Context, Error, Grid, PersistenceModule, Result,
};

use crate::coarsening::coarsened;
use crate::memory::Budget;
use crate::request::{Request, Skeleton};
use crate::simplices::Simplex;
use crate::{Coarsening, CubicalValues, Functions, Metric, cubical, delaunay, lower_star, rips};

/// The highest degree of homology.
const DEGREE: usize = 64;

/// A filtered space, of which no cell is built yet. The scale, if there is one, is axis 0, and the
/// functions follow. Cloning is cheap.
///
/// ```
/// # use relgb::{Characteristic, Context};
/// # use relgb_filtrations::{CubicalValues, Filtration, Functions};
/// // A ring of dark pixels around a bright one.
/// let image = Functions::new(&[0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0], 1)?;
/// let filtration = Filtration::cubical(&[3, 3], &image, CubicalValues::Pixels)?;
/// let context = Context::new();
/// let loops = filtration.homology(1, Characteristic::ZERO, &context)?;
/// assert_eq!(loops.hilbert_function(&[vec![0.into()], vec![1.into()]], &context)?, [1, 0]);
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Filtration {
    space: Arc<Space>,
    labels: Vec<Option<String>>,
    coarsenings: Vec<Coarsening>,
    is_scale_last: bool,
    memory_limit: Option<usize>,
}

#[derive(Debug)]
enum Space {
    FunctionRips(Metric, Functions, f64),
    DegreeRips(Metric, Option<Vec<usize>>, f64),
    FunctionDelaunay(Metric, Functions),
    Cubical(Vec<usize>, Functions, CubicalValues),
    LowerStar(Vec<Simplex>, Functions),
}

impl Space {
    /// What makes its complex smaller.
    fn remedy(&self) -> &'static str {
        match self {
            Self::FunctionRips(..) => "give a smaller max_radius, or fewer points",
            Self::DegreeRips(..) => {
                "give a smaller max_radius, fewer degrees or bins, or fewer points"
            }
            Self::FunctionDelaunay(..) => "give fewer points",
            Self::Cubical(..) => "crop the image, or lower its resolution",
            Self::LowerStar(..) => "give fewer or smaller simplices",
        }
    }

    fn build(&self, request: &Request) -> Result<Skeleton> {
        match self {
            Self::FunctionRips(metric, functions, radius) => {
                rips::with_functions(metric, functions, *radius, request)
            }
            Self::DegreeRips(metric, degrees, radius) => {
                rips::with_degrees(metric, degrees.as_deref(), *radius, request)
            }
            Self::FunctionDelaunay(metric, function) => delaunay::build(metric, function, request),
            Self::Cubical(shape, functions, values) => {
                cubical::build(shape, functions, *values, request)
            }
            Self::LowerStar(simplices, functions) => {
                lower_star::build(simplices, functions, request)
            }
        }
    }
}

fn checked_radius(max_radius: Option<f64>) -> Result<f64> {
    match max_radius.unwrap_or(f64::INFINITY) {
        radius if radius >= 0.0 => Ok(radius),
        radius => invalid!("max_radius is {radius}, and must be at least 0"),
    }
}

impl Filtration {
    fn new(space: Space, parameters: usize) -> Self {
        Self {
            space: Arc::new(space),
            labels: vec![None; parameters],
            coarsenings: vec![Coarsening::Bins(0); parameters],
            is_scale_last: false,
            memory_limit: None,
        }
    }

    /// At (r, t), the Vietoris–Rips complex with edges of length at most r on the points where the
    /// functions are at most t. No edge longer than `max_radius` ever comes.
    pub fn function_rips(
        metric: &Metric,
        functions: &Functions,
        max_radius: Option<f64>,
    ) -> Result<Self> {
        functions.check_rows(metric.len(), "points")?;
        let space =
            Space::FunctionRips(metric.clone(), functions.clone(), checked_radius(max_radius)?);
        Ok(Self::new(space, 1 + functions.count()))
    }

    /// At (r, k), the Vietoris–Rips complex at r on the points that have at least k others within
    /// r. The second axis is reversed, and has the given `degrees`, or else all. Past `max_radius`
    /// nothing changes.
    pub fn degree_rips(
        metric: &Metric,
        degrees: Option<&[usize]>,
        max_radius: Option<f64>,
    ) -> Result<Self> {
        if degrees.is_some_and(<[usize]>::is_empty) {
            invalid!("the list of degrees is empty");
        }
        let degrees = degrees.map(<[usize]>::to_vec);
        Ok(Self::new(Space::DegreeRips(metric.clone(), degrees, checked_radius(max_radius)?), 2))
    }

    /// At (r, t), a complex with the homology of the union of the balls of radius r around the
    /// points where the function is at most t. The points lie in the plane or in space, and there
    /// is at most one function.
    pub fn function_delaunay(points: &Metric, function: &Functions) -> Result<Self> {
        delaunay::check(points, function)?;
        Ok(Self::new(
            Space::FunctionDelaunay(points.clone(), function.clone()),
            1 + function.count(),
        ))
    }

    /// The sublevel sets of an image of this `shape`, whose `channels` have a row for each pixel,
    /// with the last axis running fastest.
    pub fn cubical(shape: &[usize], channels: &Functions, values: CubicalValues) -> Result<Self> {
        cubical::check(shape, channels)?;
        Ok(Self::new(Space::Cubical(shape.to_vec(), channels.clone(), values), channels.count()))
    }

    /// The complex of these simplices, their faces, and a vertex for each row of the functions. A
    /// simplex is there once all its vertices are.
    pub fn lower_star<'a>(
        simplices: impl IntoIterator<Item = &'a [u32]>,
        functions: &Functions,
    ) -> Result<Self> {
        let simplices = lower_star::checked(simplices, functions)?;
        Ok(Self::new(Space::LowerStar(simplices, functions.clone()), functions.count()))
    }

    /// The number of axes.
    pub fn parameters(&self) -> usize {
        self.labels.len()
    }

    fn check_axis(&self, axis: usize) -> Result<()> {
        if axis >= self.parameters() {
            invalid!("there is no axis {axis}, since the filtration has {}", self.parameters());
        }
        Ok(())
    }

    /// Names an axis.
    pub fn with_label(mut self, axis: usize, label: &str) -> Result<Self> {
        self.check_axis(axis)?;
        self.labels[axis] = Some(label.into());
        Ok(self)
    }

    /// Keeps only some values of an axis. Bins divide a Rips scale up to its longest edge, and a
    /// Delaunay scale up to half the diagonal of the box around the points.
    pub fn with_coarsening(mut self, axis: usize, coarsening: Coarsening) -> Result<Self> {
        self.check_axis(axis)?;
        self.coarsenings[axis] = coarsening;
        Ok(self)
    }

    /// Moves axis 0 to the end in every result, as RIVET has the scale. Labels and coarsenings
    /// still count it first.
    pub fn with_scale_last(self) -> Self {
        Self { is_scale_last: true, ..self }
    }

    /// Refuses a complex that would take more than so many bytes. One that would take more than the
    /// system has is always refused.
    pub fn with_memory_limit(self, bytes: usize) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// A small complex whose homology in `degree` is that of the filtration. In other degrees it
    /// means nothing.
    pub fn complex(
        &self,
        degree: usize,
        characteristic: Characteristic,
        context: &Context,
    ) -> Result<Complex> {
        if degree > DEGREE {
            return Err(Error::Limit(format!("the degree {degree} is past the limit of {DEGREE}")));
        }
        let (n, coarsenings) = (self.parameters(), &self.coarsenings);
        let budget = Budget::new(self.memory_limit, self.space.remedy());
        let request = Request { degree, coarsenings, budget, context };
        context.run(|| {
            let Skeleton { mut axes, blocks } = self.space.build(&request)?;
            let mut blocks = coarsened(&mut axes, &blocks, coarsenings, context)?.unwrap_or(blocks);
            let labelled =
                |(axis, label): (Axis, &Option<String>)| label.iter().fold(axis, Axis::with_label);
            let mut axes: Vec<_> = axes.into_iter().zip(&self.labels).map(labelled).collect();
            if self.is_scale_last {
                axes.rotate_left(1);
                let births = blocks.iter_mut().flat_map(|cells| cells.ranks_mut().chunks_mut(n));
                births.for_each(|birth| birth.rotate_left(1));
            }
            blocks.splice(..0, vec![Cells::new(n); *request.dimensions().start()]);
            Complex::new(characteristic, Grid::new(axes)?, blocks, context)
        })
    }

    /// The homology in `degree`, with coefficients in the prime field of this `characteristic`.
    pub fn homology(
        &self,
        degree: usize,
        characteristic: Characteristic,
        context: &Context,
    ) -> Result<PersistenceModule> {
        Ok(self.complex(degree, characteristic, context)?.homology(degree))
    }
}
