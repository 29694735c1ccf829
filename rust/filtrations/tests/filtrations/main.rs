//! Each filtration against the plain complex of its definition.

mod cubical;
mod delaunay;
mod faults;
mod floats;
mod functions;
mod plain;
mod rips;
