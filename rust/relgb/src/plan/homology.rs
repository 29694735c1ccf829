//! Routes to the boundaries of a filtered complex.

use crate::engines::multigraded::Sweeping;

/// The way to the boundaries, given the numbers of cycles and of generators of the boundaries.
pub(crate) fn sweeping(can_annotate: bool, cycles: usize, generators: usize) -> Sweeping {
    if generators > 48 * cycles {
        // As in a Rips complex, nearly every generator reduces to zero. Looking through the live
        // cycles costs less than a reduction, and skips it.
        Sweeping::HilbertDriven
    } else if can_annotate {
        // As in an image, every generator counts. Annotations stay short where columns fill in,
        // and give the minimal presentation with no Gröbner basis before it.
        Sweeping::Annotations
    } else {
        Sweeping::Exhaustive
    }
}

impl std::fmt::Display for Sweeping {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self {
            Self::HilbertDriven => "homology: multigraded sweep, Hilbert-driven, as cycles are few",
            Self::Annotations => "homology: multigraded sweep with annotations",
            Self::Exhaustive => "homology: multigraded sweep through all boundaries",
        })
    }
}
