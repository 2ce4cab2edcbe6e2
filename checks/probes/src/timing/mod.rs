//! A timing test after dudect (Reparaz, Balasch and Verbauwhede): secrets of zero against random ones.
//!
//! A processor's memory system can take longer on some data though instructions and addresses are the same. Two
//! things tell that from a leak in the code. Each row has a control, which moves the same operands and computes
//! nothing. And each row runs at many positions of the stack, since a branch costs time at all of them.

mod control;
mod statistics;

use crate::arch::host::lower_on_stack;
use crate::secrets::random_secrets;
use crate::{Probe, Runner, Secrets, list};
use statistics::Comparison;
use std::hint::black_box;
use std::time::Instant;

/// dudect's own threshold for "definitely not constant time".
const LIMIT: f64 = 10.0;

/// Positions of the stack. An odd multiple of 16 bytes apart, they cover a page and each offset in a cache line.
const POSITIONS: usize = 32;
const SPACING: usize = 7 * 16;

/// The positions take turns, so that a spell of noise falls on them all.
const TURNS: usize = 40;
const PAIRS_IN_A_TURN: usize = 100;

/// Offers the probes to time.
type Source<'a> = &'a dyn Fn(&Secrets, Runner<'_>);

/// For each position, the nanoseconds that one probe took in adjacent passes on zeros and on random secrets.
type Row = [Vec<[f64; 2]>; POSITIONS];

/// The probes of the list that are timed.
fn timed(secrets: &Secrets, runner: Runner<'_>) {
    list::timed_groups(secrets, &mut |probe| {
        if ["mul", "pow", "invert", "mul_slice", "mul_shoup_slice", "dot", "forward", "inverse"]
            .contains(&probe.name)
        {
            runner(probe);
        }
    });
}

/// The 256-bit `mul_slice`, and then eight multiplications that a zero limb skips: a few nanoseconds.
fn planted(secrets: &Secrets, runner: Runner<'_>) {
    timed(secrets, &mut |probe| {
        if (probe.group, probe.name) == ("secret/256", "mul_slice") {
            let run = || {
                let digest = (probe.run)();
                if secrets.a[0] == 0 {
                    digest
                } else {
                    (0..8).fold(digest, |x, _| x.wrapping_mul(x) ^ x >> 1)
                }
            };
            runner(Probe { run: &run, ..probe });
        }
    });
}

/// Times each probe of `source` on random secrets under `mask`.
///
/// A mask chooses between zeros and random secrets, so that the choice reaches no branch and no address.
#[inline(never)]
fn pass(source: Source<'_>, state: &mut u64, mask: u64, times: &mut Vec<f64>) {
    let Secrets { a, b, n, near } = random_secrets(state);
    let [a, b, n] = [a, b, n].map(|limbs| limbs.map(|limb| limb & mask));
    source(&black_box(Secrets { a, b, n, near }), &mut |probe| {
        let start = Instant::now();
        black_box((probe.run)());
        times.push(start.elapsed().as_secs_f64() * 1e9);
    });
}

/// Adds some pairs at one position to `rows`, which has a row for each probe of `source`.
fn turn(source: Source<'_>, state: &mut u64, position: usize, rows: &mut [Row]) {
    let orders = [(); PAIRS_IN_A_TURN].map(|()| random_secrets(state).a[0] >> 63);
    let masks = orders.map(|zeros_last| [zeros_last.wrapping_neg(), !zeros_last.wrapping_neg()]);
    let mut times = Vec::with_capacity(2 * PAIRS_IN_A_TURN * rows.len());
    lower_on_stack(position * SPACING, &mut || {
        for &mask in black_box(masks.as_flattened()) {
            pass(source, state, mask, &mut times);
        }
    });
    // Only now, with the clock stopped, may the class choose an address.
    for (times, zeros_last) in times.chunks(2 * rows.len()).zip(orders) {
        let (first, second) = times.split_at(rows.len());
        let (zeros, random) = if zeros_last == 1 { (second, first) } else { (first, second) };
        for (i, row) in rows.iter_mut().enumerate() {
            row[position].push([zeros[i], random[i]]);
        }
    }
}

/// Prints a line for each probe of `source`, and returns the largest t that its control does not explain.
fn largest_excess(source: Source<'_>, label: &str) -> f64 {
    let (mut state, mut names) = (0x2545_f491_4f6c_dd1d, Vec::new());
    source(&random_secrets(&mut state), &mut |probe| names.push((probe.group, probe.name)));
    assert!(!names.is_empty(), "no row has that name");
    let controls: Source<'_> = &|secrets, runner| {
        names.iter().for_each(|&(group, name)| control::run(secrets, runner, group, name));
    };
    let [mut rows, mut control_rows] = [(); 2].map(|()| vec![Row::default(); names.len()]);
    for position in (0..TURNS).flat_map(|_| 0..POSITIONS) {
        turn(source, &mut state, position, &mut rows);
        // On secrets of their own. A leaking branch leaves the class in the predictor, so a control that ran
        // straight after it would differ too, and excuse it.
        turn(controls, &mut state, position, &mut control_rows);
    }
    let mut largest = 0.0;
    for (((group, name), row), control) in names.iter().zip(&rows).zip(&control_rows) {
        let (row, control) = (Comparison::new(row), Comparison::new(control));
        let t = row.t_beyond(&control);
        println!("{:28} {row}  {control} {t:8.1}", format!("{label}{group}/{name}"));
        largest = t.max(largest);
    }
    largest
}

/// Runs the control of each timed probe once, which panics if there is none.
pub fn controls() {
    let (secrets, mut count) = (random_secrets(&mut 1), 0);
    timed(&secrets, &mut |Probe { group, name, .. }| {
        control::run(&secrets, &mut |control| _ = black_box((control.run)()), group, name);
        count += 1;
    });
    println!("each of {count} timed probes has a control");
}

/// Times every row, or only that named `only`.
pub fn run(only: Option<String>) {
    let only = only.as_ref().map(|row| row.rsplit_once('/').expect("a row's name is GROUP/NAME"));
    let chosen: Source<'_> = &|secrets, runner| {
        timed(secrets, &mut |probe| {
            if only.is_none_or(|row| row == (probe.group, probe.name)) {
                runner(probe);
            }
        });
    };
    println!("{}: nanoseconds for random secrets, and how many more for zeros", barrett::backend());
    let columns = "  time    zeros  peak t";
    println!("{:28} {:>23}  {:>23}", "", "the function", "its control");
    println!("{:28} {columns}  {columns} excess t", "");
    let real = largest_excess(chosen, "");
    // In passes of its own, or the planted branch would leave the class in the predictor for the probes after it.
    let planted = largest_excess(&planted, "planted ");
    assert!(real <= LIMIT, "a time depends on the secrets");
    assert!(planted > LIMIT, "the planted leak was missed, so the machine is too noisy for this check");
}
