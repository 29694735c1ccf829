//! The engine for Z^n-graded input, where a vector is a grade and a column of scalars.
