//! One call of each operation that must leave nothing behind.
//!
//! They have a list of their own, because the other probes make several calls each, with helpers whose frames keep copies.

use super::modular::Generator;
use super::{Bls12, DOT, Order, P224, SLICE, WORDS, lanes, primes};
use crate::{Call, Secrets};
use barrett::packed::{self, Formula, Packed, Transform};
use barrett::prime::{TopBits, is_prime, random_prime};
use barrett::word::{
    Barrett16, Barrett32, Barrett64, Ntt16, Ntt32, Ntt64, Prepared16, Prepared32, Prepared64,
};
use barrett::{BarrettParams, ConstModulus, FixedBase, Int, Modulus, Residue, U64, Uint};
use core::array::from_fn;
use core::hint::black_box;

type Runner<'a> = &'a mut dyn FnMut(Call<'_>);

/// Hands `$runner` one call for each `name: expression`. `$clears` says whether it must clear the registers too.
macro_rules! calls {
    ($runner:ident, $group:expr, $clears:expr; $($name:ident: $body:expr,)*) => {$(
        $runner(Call {
            group: $group,
            name: stringify!($name),
            clears_registers: $clears,
            run: &mut || {
                let result = &$body;
                crate::arch::call_returned();
                black_box(result);
            },
        });
    )*};
}

pub fn run(secrets: &Secrets, runner: Runner<'_>) {
    planted(secrets, runner);
    integers::<4>(secrets, runner, "uint/256");
    plain::<4>(secrets, runner, "secret/256", 256, 1);
    plain::<4>(secrets, runner, "even/100", 100, 0);
    constant::<Order, 4>(secrets, runner, "const/256");
    constant::<P224, 4>(secrets, runner, "const/224");
    constant::<Bls12, 6>(secrets, runner, "const/381");
    let x = &Residue::<Order, 4>::new(&secrets.operands(&Uint::ZERO)[0]);
    calls!(runner, "field/256", true; pow: ff::Field::pow(x, &secrets.b[..1]),);
    words(secrets, runner);
    one_limb(secrets, runner);
    residue_transform(secrets, runner);
    formulas(secrets, runner);
    prime(secrets, runner, "prime/65", primes::short_prime(secrets));
    // Too slow for an emulator.
    if cfg!(not(target_os = "none")) {
        integers::<33>(secrets, runner, "uint/2112");
        for (group, bits) in [("secret/384", 384), ("secret/360", 360)] {
            slices::<6>(secrets, runner, group, &BarrettParams::new(secrets.modulus(bits, 1)));
        }
        plain::<9>(secrets, runner, "secret/576", 576, 1);
        for (group, bits, parity) in [("secret/1024", 1024, 1), ("even/700", 700, 0)] {
            plain::<16>(secrets, runner, group, bits, parity);
        }
        for (group, bits) in [("secret/1536", 1536), ("secret/2048", 2048), ("secret/2112", 2112)] {
            plain::<33>(secrets, runner, group, bits, 1);
        }
        prime(secrets, runner, "prime/1024", primes::long_prime(secrets));
    }
}

fn planted(secrets: &Secrets, runner: Runner<'_>) {
    #[inline(never)]
    fn leaves_a_copy(x: &u64) {
        black_box([!*x; 4]);
    }
    calls!(runner, "planted", false; stack: leaves_a_copy(&secrets.a[0]),);
    #[cfg(hosted)]
    calls!(runner, "planted", true; register: crate::arch::leftovers::plant_in_register(secrets.a[0]),);
}

fn integers<const L: usize>(secrets: &Secrets, runner: Runner<'_>, group: &'static str) {
    let ([a, _], b) = (&secrets.operands(&Uint::<L>::ZERO), &secrets.modulus::<L>(100, 1));
    let (x, y) =
        (&Int::<L>::try_from(*a >> 1).unwrap_or_default(), &Int::<L>::try_from(*b).unwrap_or_default());
    calls!(runner, group, false;
        div_rem: a.div_rem(b),
        div_ceil: a.div_ceil(b),
        div_rem_u64: a.div_rem_u64(b.as_limbs()[0]),
        gcd: a.gcd(b),
        extended_gcd: a.extended_gcd(b),
        isqrt: a.isqrt(),
        signed_div_rem: x.div_rem_euclid(y),
        signed_gcd: x.extended_gcd(y),
    );
    calls!(runner, group, true; checked_rem: a.checked_rem(b), checked_lcm: a.checked_lcm(b), checked_pow: a.checked_pow(3), signed_div: x.checked_div(y),);
}

fn plain<const L: usize>(secrets: &Secrets, runner: Runner<'_>, group: &'static str, bits: u32, parity: u64) {
    let n = &secrets.modulus::<L>(bits, parity);
    let (p, [a, b], e) = (&BarrettParams::new(*n), &secrets.operands(n), &U64::from(secrets.b[0]));
    let (wide, signed) = (&Uint::from_limbs(secrets.a), &Int::<1>::from(secrets.b[0] as i64));
    let (ys, es) = (&[*a, *b], &[*e; SLICE]);
    let (xs, scratch, moduli) = (&mut [*a; SLICE], &mut [Uint::ZERO; SLICE], &[p; SLICE]);
    let table = &FixedBase::new(p, a, 64, [Uint::ZERO; 4]);
    calls!(runner, group, false;
        new: BarrettParams::new(*n),
        fixed_table: FixedBase::new(p, a, 64, &mut scratch[..4]),
        div_rem_mixed: p.div_rem_mixed(wide),
        reduce_mixed: p.reduce_mixed(wide),
    );
    calls!(runner, group, true;
        pow: p.pow(a, e),
        pow_vartime: p.pow_vartime(a, &U64::from_u64(0x13)),
        pow_runs: p.pow_vartime(a, &U64::MAX),
        pow_bounded: p.pow_bounded(a, e, 64),
        pow_signed: p.pow_signed(a, signed),
        pow_pair: BarrettParams::pow_pair([p, p], [a, b], [e, e]),
        multi_pow: p.multi_pow(ys, &es[..2]),
        fixed_base: table.pow(e),
        invert: p.invert(a),
        invert_slice: p.invert_slice(xs, scratch),
    );
    slices::<L>(secrets, runner, group, p);
    if cfg!(not(target_os = "none")) {
        calls!(runner, group, true; pow_each: BarrettParams::pow_each(moduli, xs, es),);
    }
    if parity == 1 {
        calls!(runner, group, false; legendre: p.legendre(a),);
        calls!(runner, group, true; sqrt: p.sqrt(a),);
    }
    // Shorter products have no scratch memory, and what they spill is the caller's.
    if bits > 768 {
        calls!(runner, group, false; mul: p.mul(a, b), square: p.square(a),);
    }
    if L > 12 {
        calls!(runner, group, false; reduce: p.reduce(a), add: p.add(a, b), sub: p.sub(a, b), reduce_wide: p.reduce_wide(a, b),);
    }
    let x = &p.residue(a);
    if L == 4 && parity == 1 {
        residues(secrets, runner, group, *x);
    } else {
        calls!(runner, group, true; residue_invert: x.invert(),);
    }
}

fn slices<const L: usize>(secrets: &Secrets, runner: Runner<'_>, group: &'static str, p: &BarrettParams<L>) {
    let [a, b] = &secrets.operands(p.modulus());
    let (xs, ys) = (&mut [*a; SLICE], &from_fn::<_, DOT, _>(|i| [*a, *b][i & 1]));
    // The short ones stay in scalar code, which has a shorter wipe.
    calls!(runner, group, true;
        mul_slice: p.mul_slice(xs, &ys[..SLICE]),
        short_slice: p.mul_slice(&mut xs[..2], &ys[..2]),
        scale_slice: p.scale_slice(xs, b),
        dot: p.dot(ys, ys),
        short_dot: p.dot(&ys[..SLICE], &ys[..SLICE]),
    );
}

fn constant<M: ConstModulus<L>, const L: usize>(secrets: &Secrets, runner: Runner<'_>, group: &'static str) {
    let [a, _] = &secrets.operands(&Uint::ZERO);
    calls!(runner, group, true; sqrt_vartime: const { &M::PARAMS }.sqrt_vartime(a),);
    residues(secrets, runner, group, Residue::<M, L>::new(a));
}

fn residues<M: Modulus<L>, const L: usize>(
    secrets: &Secrets,
    runner: Runner<'_>,
    group: &'static str,
    x: Residue<M, L>,
) {
    let (x, e, ys, xs) = (&x, &[U64::from(secrets.b[0]); 8], &[x; DOT], &mut [x; SLICE]);
    // Eight tables put the kernel below all that the guard of the whole call wipes.
    calls!(runner, group, true;
        residue_pow: x.pow(&e[0]),
        residue_multi_pow: Residue::multi_pow(&ys[..8], e),
        residue_invert: x.invert(),
        residue_sqrt: x.sqrt(),
        residue_shoup: x.shoup(),
        residue_mul_slice: Residue::mul_slice(xs, &ys[..SLICE]),
    );
    calls!(runner, group, false; residue_dot: Residue::dot(ys, ys), residue_short_dot: Residue::dot(&ys[..SLICE], &ys[..SLICE]),);
}

fn words(secrets: &Secrets, runner: Runner<'_>) {
    macro_rules! word {
        ($($group:literal: $Barrett:ident, $Ntt:ident, $Prepared:ident, $n:expr;)*) => {$({
            const Q: $Barrett = $Barrett::new($n);
            static RING: $Ntt<256> = $Ntt::negacyclic(Q, Q.any_root_of_unity(if $n & 511 == 1 { 512 } else { 256 }));
            let gs = &[from_fn::<_, 256, _>(|i| secrets.a[i & 31] as _); 3];
            let (f, ys) = (&mut { gs[0] }, &gs[0][..WORDS]);
            let (lows, signed, factor) = (&mut [0; WORDS], &mut from_fn::<_, WORDS, _>(|i| secrets.b[i & 31] as _), &Q.shoup(ys[0]));
            let prepared = &mut [$Prepared::EMPTY; 3];
            prepared.iter_mut().for_each(|prepared| RING.prepare(prepared, &gs[0]));
            calls!(runner, $group, true;
                add_slice: Q.add_slice(&mut f[..WORDS], ys),
                accumulate: Q.mul_accumulate_slice(&mut f[..WORDS], ys, ys),
                scale: Q.mul_shoup_slice(&mut f[..WORDS], *factor),
                add_scaled: Q.mul_shoup_accumulate_slice(&mut f[..WORDS], ys, *factor),
                reduce_slice: Q.reduce_slice(&mut f[..WORDS]),
                lift: Q.reduce_signed_slice(lows, signed),
                center: Q.reduce_centered_slice(signed, ys),
                norm: Q.is_norm_below(ys, 0).unwrap_u8(),
                compress: Q.compress_slice(&mut f[..WORDS], 11),
                decompress: Q.decompress_slice(&mut f[..WORDS], 11),
                power2round: Q.power2round_slice(&mut f[..WORDS], lows, 4),
                decompose: Q.decompose_slice(&mut f[..WORDS], lows, &const { $Barrett::new(($n - 1) / 16) }),
                prepare: RING.prepare(&mut prepared[0], &gs[0]),
                mul_prepared: RING.mul_prepared(f, &prepared[0]),
                dot_prepared: RING.dot_prepared(f, gs, prepared),
                forward: RING.forward(f),
                inverse: RING.inverse(f),
                mul: RING.mul(f, &gs[0]),
                dot: RING.dot(f, gs, gs),
            );
        })*};
    }
    word! {
        "word16/12": Barrett16, Ntt16, Prepared16, 3329;
        "word16/14": Barrett16, Ntt16, Prepared16, 12289;
        "word16/16": Barrett16, Ntt16, Prepared16, 40961;
        "word32/30": Barrett32, Ntt32, Prepared32, 1_073_738_753;
        "word32/32": Barrett32, Ntt32, Prepared32, 0xffff_d001u32;
        "word32/23": Barrett32, Ntt32, Prepared32, 8_380_417;
        "word32/31": Barrett32, Ntt32, Prepared32, 0x7800_0001;
        "word64/50": Barrett64, Ntt64, Prepared64, 0x3_ffff_ffff_c001u64;
        "word64/61": Barrett64, Ntt64, Prepared64, 0x1fff_ffff_ffe0_0001u64;
        "word64/64": Barrett64, Ntt64, Prepared64, 0xffff_ffff_0000_0001u64;
    }
}

fn one_limb(secrets: &Secrets, runner: Runner<'_>) {
    let (p, wide) = (&BarrettParams::<1>::new(secrets.modulus(61, 1)), &Uint::from_limbs(secrets.a));
    calls!(runner, "secret/61", false; reduce_mixed: p.reduce_mixed(wide),);
}

fn formulas(secrets: &Secrets, runner: Runner<'_>) {
    /// Its frame is deeper than any wipe of a fixed depth.
    #[inline(always)]
    fn from_table<F: Packed<lanes::Bn254, 4>>(x: F) -> F {
        black_box(&mut [x; 256])[77].square()
    }

    #[inline(never)]
    fn in_own_frame<F: Packed<lanes::Bn254, 4>>(x: F) -> F {
        from_table(x)
    }

    /// Its one operation comes before anything needs the frame, which the compiler may then make late.
    #[inline(never)]
    fn with_late_frame<F: Packed<lanes::Bn254, 4>>(x: &F, is_deep: bool, [one, copy]: &mut [F; 2]) {
        *one = lanes::Fr::ONE.into();
        if is_deep {
            *copy = black_box(&mut [*x; 256])[77];
        }
    }

    struct Late;

    impl Formula<lanes::Bn254, 4, 1, 1> for Late {
        fn apply<F: Packed<lanes::Bn254, 4>>(&self, [x]: [F; 1]) -> [F; 1] {
            let mut results = [x; 2];
            with_late_frame(&x, black_box(true), &mut results);
            [results[0] + results[1]]
        }
    }

    struct Deep<const INLINED: bool>;

    impl<const INLINED: bool> Formula<lanes::Bn254, 4, 1, 1> for Deep<INLINED> {
        #[inline(always)]
        fn apply<F: Packed<lanes::Bn254, 4>>(&self, [x]: [F; 1]) -> [F; 1] {
            [x + if INLINED { from_table(x) } else { in_own_frame(x) }]
        }
    }
    let (rows, out) = (&lanes::residues::<9>(secrets).map(|x| [x]), &mut [[lanes::Fr::ZERO]; 9]);
    calls!(runner, "formula", true;
        map: packed::map(&Deep::<true>, rows, out),
        one_row: packed::map(&Deep::<true>, &rows[..1], &mut out[..1]),
        not_inlined: packed::map(&Deep::<false>, rows, out),
        late_frame: packed::map(&Late, &rows[..1], &mut out[..1]),
        one_row_not_inlined: packed::map(&Deep::<false>, &rows[..1], &mut out[..1]),
    );
}

fn residue_transform(secrets: &Secrets, runner: Runner<'_>) {
    let transform = &Transform::new(lanes::ROOT, 64, [0; Transform::<lanes::Fr, 4>::table_len(64)]);
    let (f, offset) = (&mut lanes::residues::<64>(secrets), &lanes::residues::<1>(secrets)[0]);
    calls!(runner, "transform", true; forward_on_coset: transform.forward_on_coset(f, offset), inverse: transform.inverse(f),);
}

fn prime<const L: usize>(secrets: &Secrets, runner: Runner<'_>, group: &'static str, prime: Uint<L>) {
    let (bases, draws) = (&mut Generator(secrets), &mut primes::Draws(prime, 8, Generator(secrets)));
    calls!(runner, group, true; is_prime: is_prime(&prime, bases),);
    if L == 16 {
        calls!(runner, group, true; random_prime: random_prime::<L, _>(1024, TopBits::One, draws),);
    }
}
