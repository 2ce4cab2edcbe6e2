//! Picks cases by name, and proves them on all cores.

use crate::claims::Case;
use crate::machine::Program;
use anyhow::{Result, ensure};
use std::collections::BTreeMap;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// Keeps the cases that match every filter. A filter is a word of a case's name or its row, or several between commas.
pub fn select<'a>(mut cases: Vec<(&'a str, Case)>, filters: &[String]) -> Result<Vec<(&'a str, Case)>> {
    let has =
        |(row, case): &(&str, Case), word: &str| *row == word || case.name().iter().any(|own| own == word);
    cases.retain(|case| filters.iter().all(|filter| filter.split(',').any(|word| has(case, word))));
    // A misspelt word must not shrink a check unnoticed.
    for word in filters.iter().flat_map(|filter| filter.split(',')) {
        ensure!(
            cases.iter().any(|case| has(case, word)),
            "no case that the other filters leave is named {word}"
        );
    }
    Ok(cases)
}

pub fn in_parallel<T: Sync, R: Send>(jobs: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let (queue, results) = (Mutex::new(jobs.iter().enumerate()), Mutex::new(BTreeMap::new()));
    let worker = || {
        while let Some((i, job)) = { queue.lock().unwrap().next() } {
            let result = work(job);
            results.lock().unwrap().insert(i, result);
        }
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| (0..cores).for_each(|_| drop(scope.spawn(worker))));
    results.into_inner().unwrap().into_values().collect()
}

/// Succeeds only if every case is proved.
pub fn prove(program: &Program, cases: &[(&str, Case)]) -> Result<()> {
    let outcomes = in_parallel(cases, |(_, case)| {
        let start = Instant::now();
        let outcome =
            case.prove(program, None).inspect_err(|error| println!("{}: {error:#}", case.name().join(" ")));
        (outcome.is_ok(), start.elapsed())
    });
    let mut rows = BTreeMap::<_, (usize, usize, Duration)>::new();
    for ((row, _), (is_proved, time)) in cases.iter().zip(&outcomes) {
        let (proved, all, total) = rows.entry(row).or_default();
        (*proved, *all, *total) = (*proved + usize::from(*is_proved), *all + 1, *total + *time);
    }
    for (row, (proved, all, time)) in rows {
        println!("{:?} {row}: {proved} of {all} cases proved, in {time:.0?} of all cores", program.isa);
    }
    if let Some(((_, case), (_, time))) = cases.iter().zip(&outcomes).max_by_key(|pair| pair.1.1) {
        println!("  the slowest, {}, took {time:.1?}", case.name().join(" "));
    }
    ensure!(outcomes.iter().all(|outcome| outcome.0), "not everything was proved");
    Ok(())
}

/// Succeeds only if every case fails, with an error that gives this reason.
pub fn reject(program: &Program, cases: &[(&str, Case)], reason: &str) -> Result<()> {
    for ((_, case), outcome) in cases.iter().zip(in_parallel(cases, |(_, case)| case.prove(program, None))) {
        let name = case.name().join(" ");
        match outcome {
            Err(error) if error.chain().any(|cause| cause.to_string().contains(reason)) => {
                println!("rejected {name}: {error}")
            }
            Err(error) => return Err(error.context(format!("{name} failed for another reason"))),
            Ok(_) => anyhow::bail!("{name} was proved, though it is wrong"),
        }
    }
    Ok(())
}
