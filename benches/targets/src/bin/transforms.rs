//! The forward transforms of ML-KEM and ML-DSA. Each coefficient goes in as a byte of `x`, and its low byte comes out.

#![cfg_attr(not(unix), no_std)]
#![cfg_attr(not(test), no_main)]

use barrett::word::{Barrett16, Barrett32, Ntt16, Ntt32};
use barrett_targets::{Job, entry};
use core::hint::black_box;

static KEM: Ntt16<256> = Ntt16::negacyclic(Barrett16::new(3329), 17);
static DSA: Ntt32<256> = Ntt32::negacyclic(Barrett32::new(8_380_417), 1753);

entry!(run);
fn run(job: &mut Job) {
    let (mut short, mut long) = (job.x.map(u16::from), job.x.map(u32::from));
    for _ in 0..job.turns {
        if job.work == 0 { KEM.forward(black_box(&mut short)) } else { DSA.forward(black_box(&mut long)) }
    }
    job.x = if job.work == 0 { short.map(|x| x as u8) } else { long.map(|x| x as u8) };
}
