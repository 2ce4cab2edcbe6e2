//! The list of all that is proved.

use super::transforms::RINGS;
use super::{Case, packed, roundings};
use crate::algebra::{Dyadic, Modulus, integer, two_to};
use crate::machine::{Features, Isa};
use anyhow::{Context, Result};
use dashu_int::IBig;
use std::ops::RangeInclusive;

const PRODUCTS: [&str; 5] = ["residue_mul", "residue_square", "mul", "square", "reduce_wide"];

/// Two residues need a subtraction on the way if the modulus fills its limbs, and three if it has one bit to spare.
const DOTS: [&str; 3] = ["residue_dot_of_2", "residue_dot_of_3", "dot_of_2"];

/// What `prove_modulus` proves.
const RING: [&str; 4] = ["residue_mul", "residue_square", "residue_add", "residue_sub"];

const WORDS: [&str; 15] = [
    "reduce",
    "add",
    "sub",
    "add_slice",
    "sub_slice",
    "mul",
    "shoup_mul",
    "lazy_mul",
    "lazy_shoup_mul",
    "lazy_canonical",
    "mul_slice",
    "mul_accumulate_slice",
    "mul_shoup_slice",
    "mul_shoup_accumulate_slice",
    "reduce_slice",
];

/// The lengths of modulus for which slices are proved.
const SLICE_BITS: [u32; 5] = [254, 255, 256, 381, 384];

/// The lengths of modulus for which products of plain operands on an engine are proved. 999 and 4071 bits are the shortest
/// in their types at which the operands are not reduced first.
const PLAIN_ENGINE_BITS: [u32; 10] = [999, 1023, 1024, 2047, 2048, 3071, 3072, 4071, 4095, 4096];

/// Up to this many bits, each modulus is proved by itself. So few values do not behave like a symbol.
const ONE_BY_ONE: u32 = 3;

macro_rules! moduli {
    ($($name:ident: $limbs:literal, $n:expr;)*) => { [$((stringify!($name), $n)),*] };
}

const STANDARD_MODULI: [(&str, &str); 19] = include!("../../subject/src/moduli.rs");

const PACKED_MODULI: [(&str, &str); 4] = include!("../../subject/src/packed_moduli.rs");

/// The lengths of modulus for which `pow_each` is proved. Those of 255 and 515 bits have no bit to spare.
const LANE_POWER_BITS: [u32; 7] = [255, 256, 512, 515, 1024, 1536, 2048];

impl Case {
    /// Returns the case for a type from `modulus!`, which has as few limbs as will do.
    fn compile_time(features: Features, prefix: &str, operation: &'static str, n: Dyadic) -> Self {
        let width = (n.bit_len() as u32).next_multiple_of(64);
        Self { features, prefix: prefix.into(), width, operation, modulus: Modulus::Fixed(n) }
    }

    pub fn is_word(&self) -> bool {
        self.prefix.starts_with("word")
    }

    pub fn is_compile_time(&self) -> bool {
        !self.prefix.starts_with("limbs") && !self.is_word()
    }

    /// Returns whether the case is there to prove a vector kernel. `prove_modulus` takes whichever kernel runs.
    pub fn is_on_engine(&self) -> bool {
        matches!(self.features, Features::Avx2 | Features::Ifma) && !self.is_compile_time()
    }

    /// Returns a length of a slice of words that runs on each kind of lanes in turn, and then on a single word.
    pub fn slice_len(&self, isa: Isa) -> u64 {
        let bits = match self.features {
            Features::Ifma => 512 + 256,
            Features::Avx2 => 256,
            // The compiler vectorises the loop of single words by itself, and unrolls it.
            _ if isa == Isa::X86_64 => 5 * 128,
            _ => 128,
        };
        u64::from(bits / self.width + 1)
    }
}

fn parse_hex(digits: &str) -> Option<Dyadic> {
    IBig::from_str_radix(digits, 16).ok().map(integer)
}

/// Returns the cases for the one modulus of a subject that was built with `one-modulus`, on every processor.
pub fn one_modulus(isa: Isa, hex: &str) -> Result<Vec<(&'static str, Case)>> {
    let n = parse_hex(hex)
        .filter(|n| *n > integer(0))
        .context("the modulus is not a positive hexadecimal number")?;
    let levels = [Features::Baseline, Features::Adx, Features::Avx2, Features::Ifma];
    let cases = |&features| {
        RING.map(|operation| ("constants", Case::compile_time(features, "chosen", operation, n.clone())))
    };
    Ok(levels[..if isa == Isa::X86_64 { 4 } else { 1 }].iter().flat_map(cases).collect())
}

/// Returns moduli that together cover all of these bit lengths.
pub(super) fn of_lengths(lengths: impl IntoIterator<Item = u32>) -> Vec<Modulus> {
    let of_length = |bits: u32| match bits {
        ..=ONE_BY_ONE => (1 << (bits - 1)..1u32 << bits).map(|n| Modulus::Fixed(integer(n))).collect(),
        _ => vec![Modulus::Any(bits)],
    };
    lengths.into_iter().flat_map(of_length).collect()
}

/// Returns the bit lengths of the moduli of exactly this many limbs.
fn top_limb(limbs: u32) -> RangeInclusive<u32> {
    64 * limbs - 63..=64 * limbs
}

/// Returns each case for an instruction set, with the name of its row in docs/proofs.md.
pub fn all(isa: Isa) -> Vec<(&'static str, Case)> {
    let (scalar, engines, widths): (&[Features], &[Features], &[u32]) = match isa {
        Isa::X86_64 => (
            &[Features::Baseline, Features::Adx],
            &[Features::Avx2, Features::Ifma],
            &[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, 32, 64],
        ),
        Isa::AArch64 => (&[Features::Baseline], &[], &[1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 32, 64]),
        Isa::Thumb => (&[Features::Baseline], &[], &[4, 6]),
    };
    let mut cases = Vec::new();
    let mut add =
        |row, features, prefix: String, width, operations: &[&'static str], moduli: Vec<Modulus>| {
            for (modulus, &operation) in
                moduli.iter().flat_map(|modulus| operations.iter().map(move |x| (modulus, x)))
            {
                cases.push((
                    row,
                    Case { features, prefix: prefix.clone(), width, operation, modulus: modulus.clone() },
                ));
            }
        };
    let limbs = |limbs: u32| (format!("limbs{limbs}"), 64 * limbs);
    for &features in scalar {
        for (&k, (prefix, width)) in widths.iter().map(|k| (k, limbs(*k))) {
            add("products", features, prefix, width, &PRODUCTS, of_lengths(top_limb(k)));
        }
        // Up to four limbs, a type of that width has its kernel inlined. A wider type calls another copy.
        if features == Features::Adx || isa == Isa::AArch64 {
            add("products", features, "limbs5".into(), 320, &PRODUCTS[..2], of_lengths(1..=256));
        }
        for (bits, (prefix, width)) in SLICE_BITS.map(|bits| (bits, limbs(bits.div_ceil(64)))) {
            add("dots", features, prefix, width, &DOTS, of_lengths([bits]));
        }
        if isa != Isa::Thumb {
            add("divsteps", features, "limbs4".into(), 256, &["invert"], vec![Modulus::Fixed(integer(7))]);
        }
        for (name, hex) in STANDARD_MODULI {
            let n = parse_hex(hex).unwrap();
            let Case { width, modulus, .. } = Case::compile_time(features, name, "", n);
            if isa != Isa::Thumb || width <= 384 {
                let operations = [&PRODUCTS[..], &RING[2..], &["shoup_mul"]].concat();
                add("constants", features, name.into(), width, &operations, vec![modulus.clone()]);
                add("dots", features, name.into(), width, &DOTS[..2], vec![modulus]);
            }
        }
    }
    for &features in engines {
        for (prefix, width) in [16, 32, 48, 64].map(limbs) {
            add("engines", features, prefix.clone(), width, &["pow"], of_lengths([width]));
            // AVX2 makes single products only from 33 limbs up.
            if features == Features::Ifma || width > 2048 {
                let lengths = PLAIN_ENGINE_BITS.into_iter().filter(|bits| bits.next_multiple_of(64) == width);
                add("engines", features, prefix.clone(), width, &PRODUCTS[..2], of_lengths([width]));
                add("engines", features, prefix, width, &PRODUCTS[2..4], of_lengths(lengths));
            }
        }
        for (prefix, width) in [12, 16, 24].map(limbs).into_iter().filter(|_| features == Features::Ifma) {
            // A pair fills its tables by single steps. Those of 1024 bits are in the list already.
            let operations = &["pow_pair", "pow"][..if width == 1024 { 1 } else { 2 }];
            add("engines", features, prefix, width, operations, of_lengths([width]));
        }
        for (bits, (prefix, width)) in SLICE_BITS.map(|bits| (bits, limbs(bits.div_ceil(64)))) {
            add("slices", features, prefix, width, &["mul_slice", "scale_slice", "dot"], of_lengths([bits]));
        }
        for (name, hex) in PACKED_MODULI {
            let Case { width, modulus, .. } = Case::compile_time(features, name, "", parse_hex(hex).unwrap());
            add("packed", features, name.into(), width, &packed::OPERATIONS, vec![modulus]);
        }
        for bits in LANE_POWER_BITS.into_iter().filter(|_| features == Features::Ifma) {
            let (prefix, width) = limbs(bits.div_ceil(64));
            add("lane_powers", features, prefix, width, &["pow_each"], of_lengths([bits]));
        }
    }
    for (&features, width) in
        [Features::Baseline].iter().chain(engines).flat_map(|x| [(x, 16), (x, 32), (x, 64)])
    {
        for &operation in WORDS
            .iter()
            .chain(&roundings::OPERATIONS)
            .filter(|name| features == Features::Baseline || name.ends_with("_slice"))
        {
            // A lazy result must fit in a word.
            let moduli = match operation.starts_with("lazy") {
                true => [of_lengths(1..width), vec![Modulus::Fixed(two_to(width - 1))]].concat(),
                false => of_lengths(1..=width),
            };
            if isa == Isa::X86_64 || isa == Isa::AArch64 && width < 64 && operation.ends_with("_slice") {
                add("words", features, format!("word{width}"), width, &[operation], moduli);
            }
        }
    }
    let levels = if isa == Isa::Thumb { Vec::new() } else { [&[Features::Baseline], engines].concat() };
    for (features, ring) in levels.into_iter().flat_map(|x| RINGS.iter().map(move |ring| (x, ring))) {
        let (operations, q) = (
            ["forward", "inverse", "mul", "dot", "mul_prepared", "dot_prepared"],
            Modulus::Fixed(integer(ring.q)),
        );
        add("transforms", features, ring.name.into(), ring.width, &operations, vec![q]);
    }
    cases
}
