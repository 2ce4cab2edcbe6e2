//! Times several implementations of one job, taking turns.

use num_bigint::BigUint;
use std::hint::black_box;
use std::time::Instant;

/// Many short turns, so that every side meets some quiet moments on a shared machine.
const SECONDS_PER_SIDE: f64 = 0.5;
const LEAST_ROUNDS: usize = 10;
const SECONDS_PER_TURN: f64 = 0.0005;

trait Chain {
    fn advance(&mut self, steps: u32);
    fn answer(&self) -> Vec<BigUint>;
}

impl<S, F: FnMut(&mut S), A: Fn(&S) -> Vec<BigUint>> Chain for (S, F, A) {
    fn advance(&mut self, steps: u32) {
        for _ in 0..steps {
            self.1(&mut self.0);
        }
        black_box(&mut self.0);
    }

    fn answer(&self) -> Vec<BigUint> {
        self.2(&self.0)
    }
}

/// One implementation: a state, a step whose input is the last step's output, and how to read it.
pub struct Side<'a> {
    name: &'static str,
    chain: Box<dyn Chain + 'a>,
}

pub fn side<'a, S: 'a, I: IntoIterator<Item = BigUint>>(
    name: &'static str,
    state: S,
    step: impl FnMut(&mut S) + 'a,
    answer: impl Fn(&S) -> I + 'a,
) -> Side<'a> {
    Side { name, chain: Box::new((state, step, move |state: &S| answer(state).into_iter().collect())) }
}

fn seconds_per_step(side: &mut Side<'_>, steps: u32) -> f64 {
    let start = Instant::now();
    side.chain.advance(steps);
    start.elapsed().as_secs_f64() / f64::from(steps)
}

pub fn is_wanted(work: &str) -> bool {
    let (excluded, wanted): (Vec<String>, _) = std::env::args().skip(1).partition(|x| x.starts_with('-'));
    (wanted.is_empty() || wanted.iter().any(|part| work.contains(part)))
        && !excluded.iter().any(|part| work.contains(&part[1..]))
}

/// Checks that all sides agree, then prints each peer's best time against that of the first side.
pub fn race(work: &str, mut sides: Vec<Side<'_>>) {
    if !is_wanted(work) {
        return;
    }
    for side in &mut sides {
        side.chain.advance(3);
    }
    for side in &sides[1..] {
        assert!(side.chain.answer() == sides[0].chain.answer(), "{work}: {} disagrees", side.name);
    }
    time(work, sides);
}

/// A [`race`] between sides with different jobs, whose answers the caller has checked.
pub fn time(work: &str, mut sides: Vec<Side<'_>>) {
    if !is_wanted(work) {
        return;
    }
    let mut best: Vec<f64> = sides.iter_mut().map(|side| seconds_per_step(side, 3)).collect();
    let longest_turn = best.iter().fold(SECONDS_PER_TURN, |a, &b| a.max(b));
    for _ in 0..LEAST_ROUNDS.max((SECONDS_PER_SIDE / longest_turn) as usize) {
        for (side, best) in sides.iter_mut().zip(&mut best) {
            *best = best.min(seconds_per_step(side, (SECONDS_PER_TURN / *best).ceil() as u32));
        }
    }
    report(work, sides.iter().map(|side| side.name).zip(best).collect());
}

/// Prints each peer's mean time over `count` turns against that of the first side. Each must return `answer`.
pub fn average<const N: usize>(
    work: &str,
    count: u32,
    answer: u32,
    mut sides: [(&str, &mut dyn FnMut() -> u32); N],
) {
    if !is_wanted(work) {
        return;
    }
    let mut means = [0.0; N];
    for _ in 0..count {
        for ((name, turn), mean) in sides.iter_mut().zip(&mut means) {
            let start = Instant::now();
            assert_eq!(turn(), answer, "{work}: {name} disagrees");
            *mean += start.elapsed().as_secs_f64() / f64::from(count);
        }
    }
    report(work, sides.iter().map(|side| side.0).zip(means).collect());
}

fn report(work: &str, seconds: Vec<(&str, f64)>) {
    for (name, time) in &seconds[1..] {
        let (backend, ours, theirs) = (barrett::backend(), seconds[0].1 * 1e9, time * 1e9);
        println!("| {work} | {backend} | {ours:.1} | {name} | {theirs:.1} | {:.2} |", theirs / ours);
    }
}
