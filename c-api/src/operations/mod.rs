//! The operations by name, with the arguments that each takes.

mod algebra;
mod construct;
mod files;
mod filtrations;
mod graded;
mod invariants;
mod modules;
mod viewer;

use relgb::Context;

use crate::arguments::Arguments;
use crate::error::{Result, fail};
use crate::value::Value;

pub(crate) struct Operation {
    pub name: &'static str,
    /// Its own arguments, with spaces between them.
    keys: &'static str,
    pub run: fn(&Arguments, &Context) -> Result<Value>,
}

/// Every operation takes these, and ignores those that have no meaning for it.
const COMMON_KEYS: &str = "threads memory_limit keepalive max_degree max_multidegree max_length nonminimal \
     ungraded maps probabilistic";

macro_rules! operations {
    ($($module:ident::$name:ident: $keys:literal,)*) => {
        &[$(Operation { name: stringify!($name), keys: $keys, run: $module::$name }),*]
    };
}

const OPERATIONS: &[Operation] = operations![
    construct::new_ring:
        "characteristic variables degree_length degrees order weights position position_after \
         greatest",
    construct::new_free_module: "ring rank degrees schreyer_target schreyer_map",
    construct::new_matrix:
        "ring rows text starts row_indices coefficients exponents monomials monomial_indices",
    construct::new_subquotient: "ambient generators relations",
    graded::new_complex:
        "characteristic parameters sizes birth_starts births face_starts faces coefficients \
         real reversed labels",
    graded::new_flange:
        "characteristic parameters generators cogenerators row_indices column_indices \
         coefficients real reversed labels",
    graded::new_diagram:
        "characteristic parameters degrees dimensions sources axes coefficients",
    filtrations::function_rips:
        "points dimension distances condensed functions function_count superlevel max_radius \
         bins grid_starts grid labels",
    filtrations::degree_rips:
        "points dimension distances condensed degrees max_radius bins grid_starts grid labels",
    filtrations::function_delaunay:
        "points dimension functions function_count superlevel bins grid_starts grid labels",
    filtrations::cubical:
        "shape values functions function_count superlevel bins grid_starts grid labels",
    filtrations::lower_star:
        "simplex_starts simplices functions function_count superlevel bins grid_starts grid labels",
    filtrations::filtration_complex: "filtration degree characteristic",
    filtrations::coarsen: "complex bins grid_starts grid",
    filtrations::distance_to_measure: "points dimension distances condensed neighbours",
    filtrations::gaussian_density: "points dimension distances condensed bandwidth",
    filtrations::ball_density: "points dimension distances condensed radius",
    filtrations::eccentricity: "points dimension distances condensed power",
    algebra::with_generators: "module generators",
    algebra::with_relation_basis: "module",
    algebra::modulo_ideal: "module ideal",
    algebra::groebner_basis: "module",
    algebra::is_groebner_basis: "module",
    algebra::divide: "module vectors",
    algebra::normal_form: "module vectors",
    algebra::contains: "module vectors",
    algebra::syzygies: "module ideal",
    algebra::minimal_generators: "module",
    algebra::monomialize: "module",
    algebra::homology: "ambient outgoing embedding incoming complex filtration characteristic degree",
    algebra::presentation: "module ideal ring",
    algebra::resolution: "module ideal ring",
    algebra::betti: "module ideal",
    algebra::sorted: "resolution heft",
    algebra::over: "resolution ring",
    algebra::cokernel: "resolution map",
    algebra::persistence_module: "module",
    algebra::subquotient: "module ring",
    algebra::flange: "module",
    algebra::groebner_form: "flange ring",
    algebra::dual: "flange",
    algebra::associated_flange: "diagram",
    algebra::hilbert_function: "module grades",
    algebra::rank_invariant: "module sources targets",
    modules::hom: "module other ideal",
    modules::tensor: "module other ideal",
    modules::intersect: "module other ideal",
    modules::colon_ideal: "module other ideal",
    modules::ext: "module other index ideal",
    modules::tor: "module other index ideal",
    modules::colon: "module by ideal",
    modules::saturate: "module by ideal",
    modules::annihilator: "module ideal",
    modules::trim: "module ideal",
    modules::hilbert_series: "module ideal",
    modules::dimension: "module ideal",
    modules::degree: "module ideal",
    modules::regularity: "module ideal",
    modules::depth: "module ideal",
    modules::eliminate: "module variables ideal",
    modules::basis_in_degree: "module degree ideal",
    modules::ring_map_kernel: "ring images ideal",
    modules::new_map: "source target matrix images ambient_matrix ideal",
    modules::homomorphism: "module other vector ideal",
    modules::map_matrix: "map",
    modules::kernel: "map",
    modules::image: "map",
    modules::compose: "outer inner",
    modules::preimage: "map module",
    modules::lift: "map through",
    invariants::minimal_presentation: "module",
    invariants::barcodes: "module bases directions doubles",
    invariants::signed_barcode: "module resolution grid_starts grid doubles",
    invariants::hilbert_measure: "module resolution grid_starts grid doubles",
    invariants::euler_measure: "complex resolution grid_starts grid doubles",
    invariants::landscapes: "module resolution grid_starts grid count direction doubles",
    invariants::matching_distance: "module other error doubles",
    invariants::decompose: "module doubles",
    invariants::summand: "decomposition index",
    modules::homology_map: "source target degree starts cells coefficients ring",
    modules::ext_dimensions: "module other",
    files::read: "path text characteristic degree flags",
    files::write: "value ring path degree multipers",
    files::plot: "module title slice path",
    viewer::slice: "module slice",
    viewer::new_viewer: "module title port",
    viewer::serve: "viewer",
];

impl Operation {
    pub fn named(name: &str) -> Result<&'static Self> {
        let Some(operation) = OPERATIONS.iter().find(|operation| operation.name == name) else {
            fail!(RELGB_MISUSE, "there is no operation `{name}`")
        };
        Ok(operation)
    }

    /// Checks that the operation takes this argument.
    pub fn key(&self, key: &str) -> Result<&'static str> {
        let mut known = self.keys.split(' ').chain(COMMON_KEYS.split(' '));
        let Some(key) = known.find(|known| *known == key) else {
            fail!(RELGB_MISUSE, "{} takes no argument `{key}`, only: {}", self.name, self.keys)
        };
        Ok(key)
    }
}
