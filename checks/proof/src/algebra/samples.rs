//! Real inputs, which tend to set rare carries: runs of ones and zeros, and the ends of ranges.

use super::{Dyadic, Interval, SAMPLES, integer, two_to};
use dashu_int::IBig;
use std::cell::Cell;

thread_local! {
    static STATE: Cell<u64> = const { Cell::new(0) };
}

/// Returns the next number of a fixed sequence (SplitMix64), which starts again in each thread.
pub fn random() -> u64 {
    STATE.set(STATE.get().wrapping_add(0x9e37_79b9_7f4a_7c15));
    let x = (STATE.get() ^ STATE.get() >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ x >> 31
}

fn limb_with_runs() -> u64 {
    match random() % 6 {
        0 => 0,
        1..=3 => u64::MAX,
        4 => u64::MAX << (random() % 64),
        _ => random(),
    }
}

/// Returns an integer in the range. The first turn gives its top, the second a value near an end, and most are uniform.
pub fn draw(range: &Interval, turn: usize) -> Dyadic {
    let count = &range.width() + &integer(1);
    let (bits, limb) = (range.width().bit_len(), if turn % 4 == 2 { limb_with_runs } else { random });
    let limbs = (0..bits / 64 + 1).fold(IBig::ZERO, |x, _| (x << 64) + limb());
    let offset = match turn {
        0 => range.width(),
        1 => integer(random() % 4),
        _ if turn % 4 == 2 => integer(limbs & (two_to(bits).to_integer() - 1)),
        _ => integer(limbs),
    };
    &range.low + &(&offset - &(&offset.div_floor(&count) * &count))
}

pub fn any_bits(bits: u32) -> [Dyadic; SAMPLES] {
    std::array::from_fn(|turn| draw(&Interval::unsigned(bits), turn))
}
