//! Reduced relative Gröbner bases, by F4.
