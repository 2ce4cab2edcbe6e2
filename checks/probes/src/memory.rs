//! The checks of the stack: what a call leaves in it, and how much of it a call needs.

use crate::arch::leftovers::{Leftovers, leftovers_of};
use crate::list::{self, Generator};
use crate::secrets::random_secrets;
use barrett::{Backend, BarrettParams, FixedBase, U64, U4096, Uint, prime};
use std::hint::black_box;

/// Makes each guarded call for two sets of secrets, at the same addresses. Any word that differs afterwards depends on them.
pub fn leftovers() {
    let (mut state, mut turns) = (0x9e37_79b9_7f4a_7c15, Vec::new());
    // The first turn lets feature detection settle.
    for turn in 0..black_box(3) {
        let (mut secrets, mut left) = (random_secrets(&mut state), Vec::new());
        // This bit picks between two primes.
        secrets.a[0] = secrets.a[0] << 1 | turn & 1;
        list::guarded::run(&secrets, &mut |call| {
            left.push((
                format!("{}/{}", call.group, call.name),
                call.clears_registers,
                leftovers_of(call.run),
            ));
        });
        turns.push(left);
    }
    let mut failures = Vec::new();
    for ((name, clears_registers, a), (.., b)) in turns[1].iter().zip(&turns[2]) {
        let found = difference(a, b, *clears_registers);
        if found.is_some() != name.starts_with("planted/") {
            failures.push(format!("{name}: {}", found.unwrap_or("missed".into())));
        }
    }
    assert!(failures.is_empty(), "secrets were left behind:\n{}", failures.join("\n"));
    println!(
        "{} calls on {}: only the planted ones leave a secret behind",
        turns[1].len(),
        barrett::backend()
    );
}

fn difference(a: &Leftovers, b: &Leftovers, with_registers: bool) -> Option<String> {
    let depths: Vec<_> = (1..)
        .zip(a.stack.iter().zip(&b.stack).rev())
        .filter(|(_, (a, b))| a != b)
        .map(|(i, _)| 8 * i)
        .collect();
    match depths[..] {
        [least, .., most] => Some(format!("{} words, from {least} to {most} bytes deep", depths.len())),
        [depth] => Some(format!("one word, {depth} bytes deep")),
        [] => (with_registers && a.registers != b.registers).then(|| "a vector register".into()),
    }
}

/// Runs `job` on a thread of so many KiB. One that outgrows its stack aborts the program.
fn within(kib: usize, name: &str, job: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new().name(name.into()).stack_size(kib << 10).spawn_scoped(scope, job).unwrap();
    });
}

/// Roots and prime tests take minutes at their longest, which needs `is_slow`.
pub fn stack(is_slow: bool) {
    static P: BarrettParams<64> = BarrettParams::new(U4096::MAX);
    let kib = if matches!(barrett::backend(), Backend::Avx2 | Backend::Avx512Ifma) { 96 } else { 32 };
    // glibc would hand a cached, larger stack to a later thread, so the smaller comes first.
    within(kib, "pow", || assert_eq!(P.pow(&black_box(2u8).into(), &U4096::MAX), U4096::ONE << 4095));
    for bits in [2048, 4096, 8192, 16384] {
        widest_calls::<256>(bits, is_slow);
    }
    for bits in [4096, 8192] {
        widest_calls::<128>(bits, is_slow);
    }
    // A composite would not reach the last tests. These are the largest primes of their lengths.
    let secrets = &random_secrets(&mut 1);
    for (bits, gap) in
        [(2048, 1556), (4096, 2548), (16384, 13796)].into_iter().take(if is_slow { 3 } else { 2 })
    {
        let largest = &((Uint::<256>::MAX >> (16384 - bits)) - Uint::from_u64(gap));
        within(112, "is_prime", || assert!(prime::is_prime(largest, &mut Generator(secrets))));
    }
    within(112, "is_safe_prime", || {
        assert!(prime::is_safe_prime(&Uint::<256>::from_u64(23), &mut Generator(secrets)))
    });
    println!("on {}, a 4096-bit power fits in {kib} KiB of stack, and every call in 112", barrett::backend());
}

/// 112 KiB leaves 16 of the 128 that musl gives a thread.
fn widest_calls<const L: usize>(bits: u32, is_slow: bool) {
    // It is 1 modulo a large power of two, which makes a square root recurse deeply.
    let twos = if is_slow || bits == 2048 { 2045 } else { 63 };
    let n = &(Uint::<L>::from_u64(3) << (bits - 2) | Uint::ONE << twos | Uint::ONE);
    let (p, a, e) = (&BarrettParams::new(*n), &(*n >> 3), &Uint::<12>::MAX);
    let (bases, exponents, table) = (&[*a; 8], &[*e; 8], &FixedBase::new(p, a, 64, [Uint::ZERO; 4]));
    let (values, scratch) = (&mut [*a; 8], &mut [*a; 8]);
    macro_rules! each {
        ($($call:expr,)*) => {$(within(112, stringify!($call), || _ = black_box(&$call));)*};
    }
    each! {
        BarrettParams::new(*n),
        p.pow(a, e),
        p.pow_vartime(a, e),
        p.pow_signed(a, &barrett::I64::from(-5)),
        p.multi_pow(bases, exponents),
        p.multi_pow(&bases[..4], &exponents[..4]),
        BarrettParams::pow_pair([p, p], [a, a], [e, e]),
        BarrettParams::pow_each(&[p; 8], values, exponents),
        table.pow(&U64::MAX),
        p.invert(a),
        p.invert_slice(values, scratch),
        p.dot(bases, bases),
        p.sqrt(a),
        p.sqrt_vartime(a),
        a.extended_gcd(n),
    }
}
