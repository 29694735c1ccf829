//! Refusing what cannot fit, before it is built.

use std::fs;

use relgb::{Error, Result, limits};

/// The bytes that a construction may take, and what a user can do to need fewer.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    bytes: f64,
    remedy: &'static str,
}

impl Budget {
    /// At most `limit`, and at most what the system has.
    pub fn new(limit: Option<usize>, remedy: &'static str) -> Self {
        let bounds = system_bounds().into_iter().chain([limit.map(|limit| limit as f64)]);
        Self { bytes: bounds.flatten().fold(f64::INFINITY, f64::min), remedy }
    }

    /// Fails unless there is room for `count` of these `items`, of `each` bytes. Counts are floats
    /// because they may be past any integer.
    pub fn admit(&self, count: f64, items: &str, each: usize) -> Result<()> {
        let need = count * each as f64;
        let cause = if need > self.bytes {
            format!("need about {} of memory, and there is {}", size(need), size(self.bytes))
        } else if count > limits::CELLS as f64 {
            format!("are past the limit of {}", limits::CELLS)
        } else {
            return Ok(());
        };
        Err(Error::Limit(format!("{count:.0} {items} {cause}; {}", self.remedy)))
    }

    /// Fails unless there is room for so many births of cells, and for the least work on them.
    pub fn admit_cells(&self, count: f64, parameters: usize) -> Result<()> {
        self.admit(count, "cells", 80 + 8 * parameters)
    }
}

fn size(bytes: f64) -> String {
    if bytes < 1e9 { format!("{:.1} MB", bytes / 1e6) } else { format!("{:.1} GB", bytes / 1e9) }
}

/// The free memory, and the limits of the container and of the process, where Linux tells them.
fn system_bounds() -> [Option<f64>; 3] {
    let number = |path: &str, name: &str| {
        let text = fs::read_to_string(path).ok()?;
        text.split_once(name)?.1.split_whitespace().next()?.parse::<f64>().ok()
    };
    [
        number("/proc/meminfo", "MemAvailable:").map(|kilobytes| kilobytes * 1024.0),
        number("/sys/fs/cgroup/memory.max", ""),
        number("/proc/self/limits", "Max address space"),
    ]
}
