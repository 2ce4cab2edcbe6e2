//! The commands of the x86-64 program.

use crate::arch::{self, host};
use crate::secrets::structured_secrets;
use crate::{Kind, list};

/// Under valgrind, any branch or address that depends on undefined memory is an error.
fn memcheck() {
    let mut secrets = structured_secrets()[0];
    host::mark_undefined(&mut secrets);
    let (mut seen, mut count, mut failures) = (0, 0, Vec::new());
    list::run(&secrets, &mut |probe| {
        if probe.kind != Kind::Revealing {
            std::hint::black_box((probe.run)());
            // This includes errors in preparing the probe's inputs.
            let leaked = host::errors_so_far() > std::mem::replace(&mut seen, host::errors_so_far());
            if leaked != matches!(probe.kind, Kind::Planted | Kind::Rare) {
                failures.push(format!("{}/{}", probe.group, probe.name));
            }
            count += 1;
        }
    });
    assert!(failures.is_empty(), "leaks found, or planted leaks missed: {failures:?}");
    println!("{count} probes on {}: only the planted ones leak", barrett::backend());
}

/// Takes the index of a set of secrets, and names of probes to run on it. checks/primes.py judges what valgrind reports.
fn undefined(arguments: &[String]) {
    let (index, names): (usize, _) = (arguments[0].parse().unwrap(), &arguments[1..]);
    let (mut secrets, mut count) = (structured_secrets()[index], 0);
    host::mark_undefined(&mut secrets);
    list::run(&secrets, &mut |probe| {
        if names.contains(&format!("{}/{}", probe.group, probe.name)) {
            std::hint::black_box((probe.run)());
            count += 1;
        }
    });
    assert_eq!(count, names.len(), "not all of {names:?} are probes");
}

/// Prints each set of secrets as limbs, then a line for each probe with its digest.
fn answers() {
    for secrets in structured_secrets() {
        println!("secrets {:?}", [&secrets.a[..], &secrets.b, &secrets.n, &[secrets.near]].concat());
        list::run(&secrets, &mut |probe| {
            println!("{}/{} {:?} {}", probe.group, probe.name, probe.kind, (probe.run)())
        });
    }
}

/// Stops before each probe. The first pass lets feature detection settle.
fn trace() {
    arch::run_probes(&structured_secrets()[0], true);
    for set in structured_secrets() {
        list::run(&std::hint::black_box(set), &mut |probe| {
            host::stop_for_tracer();
            arch::between_boundaries(&probe);
        });
    }
}

pub fn main() {
    // Or the linker would drop it.
    std::hint::black_box(host::planted_masked_accesses as extern "C" fn());
    if let Ok(expected) = std::env::var("BARRETT_EXPECT_BACKEND") {
        assert_eq!(barrett::backend().to_string(), expected);
    }
    match std::env::args().nth(1).as_deref() {
        Some("backend") => println!("{}", barrett::backend()),
        Some("controls") => crate::timing::controls(),
        Some("memcheck") => memcheck(),
        Some("undefined") => undefined(&std::env::args().skip(2).collect::<Vec<_>>()),
        Some("answers") => answers(),
        Some("trace") => trace(),
        Some("stack") => crate::memory::stack(std::env::args().nth(2).is_some_and(|mode| mode == "slow")),
        Some("leftovers") => crate::memory::leftovers(),
        Some("timing") => crate::timing::run(std::env::args().nth(2)),
        _ => {
            panic!(
                "usage: probes backend | memcheck | undefined INDEX PROBE... | answers | trace | stack [slow] | leftovers | controls | timing [ROW]"
            )
        }
    }
}
