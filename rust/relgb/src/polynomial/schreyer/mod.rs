//! Syzygies and free resolutions, by Schreyer frames.
