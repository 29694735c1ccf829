//! The multigraded engine against plain linear algebra at every grade.

mod dense;
#[path = "../draws/mod.rs"]
mod draws;
mod faults;
mod flange;
mod homology;
mod paper;
mod random;
mod subquotient;
