//! The one list of constant-time functions, which every check uses.

/// Hands `$runner` one probe for each `name: expression`.
macro_rules! probes {
    ($runner:ident, $group:expr, $kind:ident; $($name:ident: $body:expr,)*) => {$(
        $runner(crate::Probe {
            group: $group,
            name: stringify!($name),
            kind: crate::Kind::$kind,
            run: &|| crate::digest::Digest::digest($body),
        });
    )*};
}

/// An array of `bool`s. Without the barriers, the probe itself would pack them into a word by jumps.
macro_rules! outcomes {
    ($($outcome:expr),*) => { [$(core::hint::black_box($outcome)),*] };
}

#[cfg(feature = "ark")]
mod ark;
#[cfg(not(slow_constants))]
mod formats;
#[cfg(not(slow_constants))]
pub mod guarded;
mod integers;
#[cfg(not(slow_constants))]
mod kernels;
#[cfg(not(slow_constants))]
mod lanes;
mod modular;
mod primes;
mod signed;
#[cfg(not(slow_constants))]
mod transforms;
mod words;
#[cfg(not(slow_constants))]
mod wrappers;

#[cfg(hosted)]
pub use modular::Generator;

use crate::{Runner, Secrets};
use barrett::word::{Barrett16, Barrett32, Barrett64};
use barrett::{Uint, modulus, prime_field};
use core::hint::black_box;

#[cfg(not(slow_constants))]
prime_field!(Order, 4, "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551", generator = 7);
#[cfg(not(slow_constants))]
prime_field!(P224, 4, "ffffffffffffffffffffffffffffffff000000000000000000000001", generator = 22);
#[cfg(not(slow_constants))]
modulus!(
    Bls12,
    6,
    "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
);

/// Enough for a vector of eight and one left over, and for the vector dot product.
pub const SLICE: usize = 9;
pub const DOT: usize = 33;
/// Long enough for the unrolled loop, the plain one, and the scalar tail.
pub const WORDS: usize = 179;

impl Secrets {
    fn operands<const L: usize>(&self, n: &Uint<L>) -> [Uint<L>; 2] {
        [self.a, self.b]
            .map(|x| Uint::from_limbs(x).wrapping_resize() ^ *n & Uint::from_limbs([self.near; L]))
    }

    /// Returns a secret modulus of a public length and parity.
    fn modulus<const L: usize>(&self, bits: u32, parity: u64) -> Uint<L> {
        let top = Uint::ONE.unbounded_shl_vartime(bits - 1);
        let middle = Uint::from_limbs(self.n).wrapping_resize() & top.wrapping_sub(&2u8.into());
        // Opaque, or this becomes an addition, whose carries valgrind cannot rule out.
        black_box(top | Uint::from(parity)) | middle
    }
}

/// Returns what `change` returns, and what it made of `value`.
fn changed<T, R>(mut value: T, change: impl FnOnce(&mut T) -> R) -> (T, R) {
    let result = change(&mut value);
    (value, result)
}

pub fn run(secrets: &Secrets, runner: Runner<'_>) {
    planted(secrets, runner);
    // The twin stands in for the vector engine, and changes nothing else.
    if cfg!(not(barrett_lane_twin)) {
        scalar(secrets, runner);
    }
    for (group, bits, parity) in [("secret/256", 256, 1), ("even/255", 255, 0)] {
        modular::run_time::<4>(secrets, runner, group, secrets.modulus(bits, parity));
    }
    #[cfg(not(slow_constants))]
    {
        if cfg!(not(barrett_lane_twin)) {
            constant_moduli(secrets, runner);
        }
        // qemu logs every block, on many targets. The rest is the same code at other lengths.
        if cfg!(not(under_qemu)) {
            other_lengths(secrets, runner);
        }
    }
}

#[cfg(not(slow_constants))]
fn other_lengths(secrets: &Secrets, runner: Runner<'_>) {
    modular::constant::<Bls12, 6>(secrets, runner, "const/381");
    modular::run_time(secrets, runner, "public/256", black_box(*Order::PARAMS.modulus()));
    for (group, bits) in [("secret/193", 193), ("secret/130", 130), ("secret/100", 100)] {
        modular::run_time::<4>(secrets, runner, group, secrets.modulus(bits, 1));
    }
    modular::run_time::<8>(secrets, runner, "secret/512", secrets.modulus(512, 1));
    kernels::each_length::<16>(secrets, runner, "lengths/short", 1..=16);
    lanes::formula(secrets, runner);
    // Too slow for an emulator, so these stay last.
    if cfg!(not(target_os = "none")) {
        #[cfg(not(target_os = "none"))]
        wrappers::bits(secrets, runner);
        kernels::scaled_slices(secrets, runner);
        kernels::pairs(secrets, runner);
        lanes::transforms_and_powers(secrets, runner);
        kernels::each_length::<33>(secrets, runner, "lengths/long", [24, 32].into_iter());
        modular::run_time::<16>(secrets, runner, "secret/1024", secrets.modulus(1024, 1));
        modular::run_time::<16>(secrets, runner, "even/700", secrets.modulus(700, 0));
        modular::run_time::<33>(secrets, runner, "secret/2112", secrets.modulus(2112, 1));
        signed::powers::<16, 32>(secrets, runner, "powers/1024", secrets.modulus(1024, 1));
        primes::long(secrets, runner);
        #[cfg(feature = "ark")]
        ark::run(secrets, runner);
    }
}

/// The groups of `run` that the timing check draws on. Preparing all the others would take most of its time.
#[cfg(hosted)]
pub fn timed_groups(secrets: &Secrets, runner: Runner<'_>) {
    transforms::ml_kem(secrets, runner);
    words::bits32(secrets, runner, "word32/12", black_box(Barrett32::new(3329)));
    words::bits64(secrets, runner, "word64/50", black_box(Barrett64::new((1 << 50) - 27)));
    words::bits64(secrets, runner, "word64/61", black_box(Barrett64::new((1 << 61) - 1)));
    modular::run_time::<4>(secrets, runner, "secret/256", secrets.modulus(256, 1));
    modular::run_time::<16>(secrets, runner, "secret/1024", secrets.modulus(1024, 1));
}

fn scalar(secrets: &Secrets, runner: Runner<'_>) {
    integers::any_width::<1>(secrets, runner, "uint/64");
    integers::any_width::<5>(secrets, runner, "uint/320");
    signed::integers::<1>(secrets, runner, "int/64");
    signed::integers::<2>(secrets, runner, "int/128");
    signed::powers::<4, 32>(secrets, runner, "powers/256", secrets.modulus(256, 1));
    signed::powers::<4, 4>(secrets, runner, "powers/60", secrets.modulus(60, 1));
    integers::in_loops(secrets, runner);
    integers::encodings(secrets, runner);

    for (group, n) in [("word16/12", 3329), ("word16/15", 18433), ("word16/16", 65521)] {
        words::bits16(secrets, runner, group, black_box(Barrett16::new(n)));
    }
    for (group, n) in [("word32/12", 3329), ("word32/31", 0x7800_0001), ("word32/32", u32::MAX - 4)] {
        words::bits32(secrets, runner, group, black_box(Barrett32::new(n)));
    }
    for (group, n) in
        [("word64/50", (1 << 50) - 27), ("word64/61", (1 << 61) - 1), ("word64/64", u64::MAX - 58)]
    {
        words::bits64(secrets, runner, group, black_box(Barrett64::new(n)));
    }
    words::constant(secrets, runner);
    primes::run(secrets, runner);
    modular::run_time::<1>(secrets, runner, "secret/61", secrets.modulus(61, 1));
}

#[cfg(not(slow_constants))]
fn constant_moduli(secrets: &Secrets, runner: Runner<'_>) {
    transforms::run(secrets, runner);
    modular::constant::<Order, 4>(secrets, runner, "const/256");
    modular::field::<Order>(secrets, runner, "field/256");
    modular::field::<P224>(secrets, runner, "field/224");
    wrappers::run(secrets, runner);
    formats::run(secrets, runner);
    kernels::fitted(secrets, runner);
    // On 32 bits, only a type's own width is unrolled.
    kernels::each_length::<2>(secrets, runner, "lengths/2", 2..=2);
    kernels::each_length::<5>(secrets, runner, "lengths/5", 5..=5);
}

fn planted(secrets: &Secrets, runner: Runner<'_>) {
    #[inline(never)]
    fn planted_division(x: u32) -> u32 {
        x % black_box(3329)
    }
    let (x, table) = (secrets.a[0], black_box([0u8; 256]));
    probes!(runner, "planted", Planted;
        branch: if x & 1 == 1 { (0..8).fold(x, |x, _| black_box(x)) } else { 0 },
        address: table[usize::from(x as u8)],
    );
    probes!(runner, "planted", Rare; rare_branch: if x == 12345 { (0..8).fold(x, |x, _| black_box(x)) } else { 0 },);
    // Only the scan for divisions can see this one.
    probes!(runner, "planted", Silent; division: planted_division(black_box(7)),);
}
