//! A timing test after dudect (Reparaz, Balasch and Verbauwhede): fixed secrets against random ones.

use crate::host::{random_secrets, structured_secrets};
use crate::{Kind, list};
use std::hint::black_box;
use std::time::Instant;

const PASSES: usize = 100_000;
/// dudect's own threshold for "definitely not constant time".
const LIMIT: f64 = 10.0;

fn is_timed(group: &str, name: &str) -> bool {
    let groups = ["secret/256", "secret/1024", "word32/12", "word64/50", "word64/61"];
    let names = ["mul", "pow", "invert", "mul_slice", "mul_shoup_slice", "dot"];
    groups.contains(&group) && names.contains(&name) || (group, name) == ("planted", "branch")
}

/// Welch's t between the two classes, over the samples no slower than `cutoff`.
fn welch(samples: &[(bool, f64)], cutoff: f64) -> f64 {
    let [(a, a_error), (b, b_error)] = [false, true].map(|class| {
        let times =
            || samples.iter().filter(|&&(c, time)| c == class && time <= cutoff).map(|&(_, time)| time);
        let count = times().count() as f64;
        let mean = times().sum::<f64>() / count;
        (mean, times().map(|time| (time - mean).powi(2)).sum::<f64>() / (count * (count - 1.0)))
    });
    (a - b).abs() / (a_error + b_error).sqrt()
}

pub fn run() {
    let (mut state, zeros) = (0x2545_f491_4f6c_dd1d, structured_secrets()[1]);
    let mut rows: Vec<(String, Kind, Vec<_>)> = Vec::new();
    for _ in 0..PASSES {
        // Both classes are prepared by the same instructions.
        let choices = black_box([random_secrets(&mut state), zeros]);
        let (class, mut row) = (random_secrets(&mut state).a[0] >> 63 == 1, 0);
        list::run(&black_box(choices[usize::from(class)]), &mut |probe| {
            if is_timed(probe.group, probe.name) {
                let start = Instant::now();
                black_box((probe.run)());
                let time = start.elapsed().as_secs_f64();
                if row == rows.len() {
                    rows.push((format!("{}/{}", probe.group, probe.name), probe.kind, Vec::new()));
                }
                rows[row].2.push((class, time));
                row += 1;
            }
        });
    }
    let mut passed = true;
    for (name, kind, mut samples) in rows {
        samples.sort_by(|a, b| a.1.total_cmp(&b.1));
        let t = [50, 75, 90, 99]
            .map(|percent| welch(&samples, samples[PASSES * percent / 100].1))
            .into_iter()
            .fold(0.0, f64::max);
        println!("{name:32} t = {t:.1}");
        passed &= (t > LIMIT) == (kind == Kind::Planted);
    }
    assert!(passed, "a time depends on the secrets, or the planted leak was missed");
}
