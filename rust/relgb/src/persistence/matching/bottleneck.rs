//! The bottleneck distance between two barcodes, by bisection.
//!
//! It is at most δ if the bars longer than 2δ can all be matched with bars whose ends are within δ.
//! By the theorem of Mendelsohn and Dulmage, each barcode's long bars can be tried on their own.

use crate::{Context, Result};

type Bar = [f64; 2];

/// Bounds on the distance that are at most `tolerance` apart. Births are finite.
pub(super) fn distance(
    mut barcodes: [Vec<Bar>; 2],
    tolerance: f64,
    context: &Context,
) -> Result<(f64, f64)> {
    // Most bars are short, and leaving them out moves the distance by at most half their length.
    let slack = tolerance / 2.0;
    let [endless, others] = barcodes.each_mut().map(|bars| {
        bars.retain(|bar| bar[1] - bar[0] > 2.0 * slack);
        bars.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
        bars.extract_if(.., |bar| bar[1] == f64::INFINITY).collect::<Vec<_>>()
    });
    if endless.len() != others.len() {
        return Ok((f64::INFINITY, f64::INFINITY));
    }
    let mut low = endless.iter().zip(&others).map(|(a, b)| (a[0] - b[0]).abs()).fold(0.0, f64::max);
    let mut high = barcodes.iter().flatten().map(|bar| (bar[1] - bar[0]) / 2.0).fold(low, f64::max);
    let [a, b] = &barcodes;
    while high - low > slack {
        let middle = low.midpoint(high);
        if long_bars_match(a, b, middle, context)? && long_bars_match(b, a, middle, context)? {
            high = middle;
        } else {
            low = middle;
        }
    }
    Ok(((low - slack).max(0.0), high.max(slack)))
}

/// Whether the long ones of `bars` have distinct partners among `others`, which are sorted by birth.
/// Each is matched in turn along a shortest augmenting path.
fn long_bars_match(bars: &[Bar], others: &[Bar], delta: f64, context: &Context) -> Result<bool> {
    let mut partners: Vec<Option<usize>> = vec![None; others.len()];
    let mut seen_by = vec![usize::MAX; others.len()];
    // A bar, with the place in this queue of the bar that wants its partner, and that partner.
    let mut queue: Vec<(usize, Option<(usize, usize)>)> = Vec::new();
    'bars: for first in (0..bars.len()).filter(|&i| bars[i][1] - bars[i][0] > 2.0 * delta) {
        context.check()?;
        queue.clear();
        queue.push((first, None));
        let mut next = 0;
        while let Some(&(bar, _)) = queue.get(next) {
            let [birth, death] = bars[bar];
            let start = others.partition_point(|other| birth - other[0] > delta);
            for other in (start..others.len()).take_while(|&j| others[j][0] - birth <= delta) {
                if seen_by[other] == first || (others[other][1] - death).abs() > delta {
                    continue;
                }
                seen_by[other] = first;
                if let Some(holder) = partners[other] {
                    queue.push((holder, Some((next, other))));
                    continue;
                }
                let mut step = Some((next, other));
                while let Some((place, taken)) = step {
                    (partners[taken], step) = (Some(queue[place].0), queue[place].1);
                }
                continue 'bars;
            }
            next += 1;
        }
        return Ok(false);
    }
    Ok(true)
}
