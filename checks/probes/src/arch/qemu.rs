//! The entry point under qemu. The program makes no system call: checks/qemu_traces.py sees only which blocks of code run.

use super::between_boundaries;
use crate::secrets::structured_secrets;
use core::hint::black_box;

/// Runs the probes on each set of secrets, and then spells the sum of their digests, lowest bit first.
// SAFETY: nothing else has this name.
#[unsafe(no_mangle)]
extern "C" fn run_under_qemu() -> ! {
    /// An entry point gets a stack that no call has aligned.
    #[repr(align(64))]
    struct Aligned(u64);
    let sum = &mut Aligned(0);
    black_box(run_all as fn(&mut u64))(&mut black_box(&mut *sum).0);
    for i in 0..64 {
        black_box([spell_zero as fn(), spell_one])[(sum.0 >> i & 1) as usize]();
    }
    loop {
        black_box(spell_end as fn())();
    }
}

fn run_all(sum: &mut u64) {
    for secrets in black_box(&structured_secrets()) {
        crate::list::run(secrets, &mut |probe| *sum = sum.wrapping_add(between_boundaries(&probe)));
    }
}

fn spell_zero() {
    black_box(0);
}

fn spell_one() {
    black_box(1);
}

fn spell_end() {
    black_box(2);
}
