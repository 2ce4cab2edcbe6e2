//! Decides whether zeros and random secrets differ in time.

use std::fmt;

/// A clock may tick this seldom, in nanoseconds.
const TICK: f64 = 10.0;

/// This share of a probe's time is not counted. On Zen 3 a 1024-bit power can be about that much faster on zeros, at
/// every position, though its instructions and addresses are the same. Its control does not show the effect.
const RESOLUTION: f64 = 1.0 / 4000.0;

/// How the time of one probe on zeros compares with that on random secrets.
pub struct Comparison {
    /// The median time on random secrets.
    time: f64,
    /// For each position of the stack, how much longer zeros take on average.
    differences: Vec<f64>,
    /// The largest t at any one position. It shows the processor's own effects, and decides nothing.
    peak: f64,
}

impl Comparison {
    /// Takes, for each position, pairs of times on zeros and on random secrets.
    pub fn new(positions: &[Vec<[f64; 2]>]) -> Self {
        let pairs = || positions.iter().flatten();
        // Interrupts make a few differences huge. Clamping both signs alike favours neither class.
        let most = percentile(pairs().map(|[zeros, random]| (zeros - random).abs()), 75).max(TICK);
        let clamped = |[zeros, random]: &[f64; 2]| (zeros - random).clamp(-most, most);
        let samples: Vec<Vec<f64>> =
            positions.iter().map(|pairs| pairs.iter().map(clamped).collect()).collect();
        Self {
            time: percentile(pairs().map(|&[_, random]| random), 50),
            differences: samples.iter().map(|sample| mean(sample)).collect(),
            peak: samples.iter().map(|sample| student(sample).abs()).fold(0.0, f64::max),
        }
    }

    /// Returns Student's t for the claim that this difference exceeds `RESOLUTION`, even beyond that of `control`.
    ///
    /// Each position is one observation. So a difference at only k of n positions has a t of at most
    /// √(k(n − 1)/(n − k)), however large it is, and one at all of them has no such limit.
    pub fn t_beyond(&self, control: &Self) -> f64 {
        let (sign, least) = (mean(&self.differences).signum(), RESOLUTION * self.time);
        let alone: Vec<f64> = self.differences.iter().map(|own| sign * own - least).collect();
        let beyond: Vec<f64> =
            alone.iter().zip(&control.differences).map(|(own, other)| own - sign * other).collect();
        // A control may excuse a difference, but a difference in the control alone raises no alarm.
        student(&alone).min(student(&beyond)).max(0.0)
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:6.0} {:+8.2} {:7.1}", self.time, mean(&self.differences), self.peak)
    }
}

fn percentile(values: impl Iterator<Item = f64>, percent: usize) -> f64 {
    let mut values: Vec<f64> = values.collect();
    let rank = values.len() * percent / 100;
    *values.select_nth_unstable_by(rank, f64::total_cmp).1
}

fn mean(sample: &[f64]) -> f64 {
    sample.iter().sum::<f64>() / sample.len() as f64
}

/// Returns the mean of `sample`, in units of its standard error.
fn student(sample: &[f64]) -> f64 {
    let (mean, count) = (mean(sample), sample.len() as f64);
    let variance = sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (count - 1.0);
    mean / (variance / count).sqrt().max(f64::MIN_POSITIVE)
}

#[cfg(test)]
mod tests {
    use super::Comparison;
    use crate::timing::{LIMIT, POSITIONS};

    /// A probe on which zeros take `extra` nanoseconds longer at the first `count` positions, with a little noise.
    fn slower(extra: f64, count: usize) -> Comparison {
        let zeros = |i: usize| 250.0 + if i < count { extra } else { 0.0 } + [0.05, -0.05][i % 2];
        Comparison::new(&(0..POSITIONS).map(|i| vec![[zeros(i), 250.0]; 2]).collect::<Vec<_>>())
    }

    #[test]
    fn a_difference_at_every_position_is_a_leak_unless_the_control_shares_it() {
        for extra in [0.5, -0.5] {
            let row = slower(extra, POSITIONS);
            for (share, is_leak) in [(-1.0, true), (0.0, true), (0.5, true), (1.01, false), (2.0, false)] {
                assert_eq!(row.t_beyond(&slower(share * extra, POSITIONS)) > LIMIT, is_leak, "{share}");
            }
        }
    }

    #[test]
    fn only_a_difference_above_the_resolution_counts() {
        let control = slower(0.0, 0);
        let exact = |extra: f64| Comparison::new(&vec![vec![[32_000.0 + extra, 32_000.0]; 2]; POSITIONS]);
        assert!(exact(-6.0).t_beyond(&control) < LIMIT && exact(-9.0).t_beyond(&control) > LIMIT);
    }

    #[test]
    fn a_difference_at_half_the_positions_or_in_the_control_alone_is_none() {
        assert!(slower(5.0, POSITIONS / 2).t_beyond(&slower(0.0, 0)) < LIMIT);
        for extra in [5.0, -5.0] {
            assert!(slower(0.0, 0).t_beyond(&slower(extra, POSITIONS)) < LIMIT);
        }
    }
}
