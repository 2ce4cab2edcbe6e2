//! Programs that must not compile, each for its stated reason, and some that must.

use std::fs;
use std::path::Path;
use std::process::Command;

/// `(body of main, part of the error)`. An empty error means that it must compile.
const PROGRAMS: &[(&str, &str)] = &[
    ("const P: BarrettParams<128> = BarrettParams::new(Uint::MAX); let _ = P;", ""),
    ("const P: BarrettParams<256> = BarrettParams::new(Uint::MAX); let _ = P;", ""),
    ("const X: U256 = BarrettParams::new(U256::MAX).const_pow(&U256::MAX, &U256::MAX); let _ = X;", ""),
    ("const X: U384 = BarrettParams::new(U384::MAX).const_pow(&U384::MAX, &U384::MAX); let _ = X;", ""),
    ("const _: BarrettParams<4> = BarrettParams::new(U256::ZERO);", "the modulus is zero"),
    ("const _: word::Barrett32 = word::Barrett32::new(0);", "the modulus is zero"),
    ("modulus!(Unused, 4, \"0\");", "the modulus is zero"),
    ("const _: word::Lazy64 = word::Barrett64::new(u64::MAX).lazy();", "too large for lazy reduction"),
    (
        "const Q: word::Barrett64 = word::Barrett64::new(0xffff_ffff_0000_0001); \
         static R: word::Ntt64<4096> = word::Ntt64::negacyclic(Q, Q.root_of_unity(8192)); let _ = &R;",
        "",
    ),
    ("static R: word::Ntt16<256> = word::Ntt16::negacyclic(word::Barrett16::new(3329), 16);", "wrong order"),
    ("static R: word::Ntt16<255> = word::Ntt16::cyclic(word::Barrett16::new(3329), 17);", "power of two"),
    ("static R: word::Ntt32<2> = word::Ntt32::cyclic(word::Barrett32::new(8), 7);", "modulus is even"),
    ("const _: u16 = word::Barrett16::new(513).root_of_unity(64);", "modulus is composite"),
    ("let _ = BarrettParams::<257>::try_new(Uint::ONE);", "BarrettParams needs from 1 to 256 limbs"),
    ("let _ = BarrettParams::<0>::try_new(Uint::from_limbs([]));", "BarrettParams needs from 1 to 256 limbs"),
    ("let _ = Uint::from_limbs([]);", "at least one limb"),
    ("const _: U64 = U64::from_be_hex(\"ffff ffgf\");", "invalid digit at byte 7"),
    ("const _: U64 = U64::from_be_hex(\"-1\");", "no sign, but there is one at byte 0"),
    ("const _: U64 = U64::from_be_hex(\"\");", "no digits"),
    ("const _: U64 = U64::from_be_hex(\"1_0000000000000000\");", "overflows at byte 17"),
    ("let _: (U64, U64) = U256::ONE.to_halves();", "half of the limbs"),
    ("fn f<M: Modulus<1>>() { M::KNOWN; }", "private"),
    ("let _: U256 = U256::ONE.concatenating_mul(&U64::ONE);", "as many limbs as both factors"),
    ("modulus!(Q, 1, \"3329\");", "write \"0x3329\" or Uint::from_decimal(\"3329\")"),
    ("modulus!(Q, 1, \"18446744073709551557\");", "could be hexadecimal or decimal"),
    ("modulus!(Q, 1, concat!(\"33\", \" 29\"));", "could be hexadecimal or decimal"),
    ("modulus!(Q, 64, \"0xffffffff00000001\");", "for a modulus of 64 bits, write 1 and not 64"),
    ("modulus!(Q, 384, Uint::MAX.unbounded_shr(24195));", "for a modulus of 381 bits, write 6 and not 384"),
    (
        "#![deny(warnings)] modulus!(A, 1, \"0x3329\"); modulus!(#[deprecated] B, 1, \"d01\"); modulus!(C, 1, \"0 07\"); \
         modulus!(D, 16, \"0x1ffff\"); modulus!(E, 1, \"33:29\");",
        "",
    ),
    (
        "const Q: word::Barrett64 = word::Barrett64::new(0xffff_ffff_0000_0001); \
         const _: [u64; 2] = [Q.any_root_of_unity(1 << 31), Q.root_of_unity(1 << 16)];",
        "",
    ),
    (
        "const _: u64 = word::Barrett64::new(0xffff_ffff_0000_0001).root_of_unity(1 << 31);",
        "call `any_root_of_unity`",
    ),
    ("let _ = I64::from(1u64);", "a u64 and a sign need at least two limbs"),
    (
        "const _: FixedBase<1, [U64; 1]> = FixedBase::const_new(&BarrettParams::new(U64::MAX), &U64::ONE, 1);",
        "two entries",
    ),
    ("let _ = U64::from(1u128);", "at least two limbs"),
    ("let _ = U256::from_be_bytes(&[0; 31]);", "8 bytes for each limb"),
    ("let _: [u8; 33] = U256::ONE.to_le_bytes();", "8 bytes for each limb"),
    (
        "modulus!(M, 4, \"0x101\"); let _: [u8; 32] = Residue::<M, 4>::ONE.to_be_bytes();",
        "as many bytes as the modulus",
    ),
    (
        "modulus!(A, 1, \"5\"); modulus!(B, 1, \"7\"); let _ = Residue::<A, 1>::ONE * Residue::<B, 1>::ONE;",
        "cannot multiply",
    ),
    ("#![deny(unused)] word::Barrett32::new(7).mul_slice(&mut [], &[]);", ""),
];

/// The same, with the `ff` feature.
const FIELD_PROGRAMS: &[(&str, &str)] = &[
    ("prime_field!(P521, 9, U576::MAX.unbounded_shr(55), generator = 3);", ""),
    ("prime_field!(F, 1, \"d\", generator = 4);", "the generator is a square"),
    ("prime_field!(F, 1, \"0x15\", generator = 2);", "the modulus is not prime"),
    ("prime_field!(F, 1, \"2\", generator = 1);", "needs an odd prime"),
    ("field_element!(F, 1, \"b\", generator = 2, with = [serde]);", "need barrett's `serde` feature"),
    ("field_element!(F, 1, \"b\", generator = 2, with = [rand]);", "`with` takes only"),
    ("field_element!(F, 1, \"11\", generator = 3);", "could be hexadecimal or decimal"),
    (
        "#![deny(warnings)] #![forbid(deprecated)] field_element!(F, 1, \"0x11\", generator = 3); let _ = F::ONE;",
        "",
    ),
    (
        "modulus!(M, 1, \"7\"); fn f<F: __private::ff::Field>() {} f::<Residue<M, 1>>();",
        "define it with `prime_field!`",
    ),
    (
        "field_element!(F, 1, \"b\", generator = 2); let _ = <F as __private::ff::WithSmallOrderMulGroup<3>>::ZETA;",
        "no subgroup of this order",
    ),
    // Modulo 13, 5 is a cube but no square. Modulo 2·281 + 1, the order of 562 is 2.
    (
        "#![deny(warnings)] field_element!(F, 1, \"d\", generator = 5); let _ = <F as __private::ff::PrimeField>::ROOT_OF_UNITY;",
        "",
    ),
    (
        "field_element!(F, 1, \"d\", generator = 5); let _ = <F as __private::ff::WithSmallOrderMulGroup<3>>::ZETA;",
        "`ZETA` would have less than its order",
    ),
    (
        "field_element!(F, 1, \"d\", generator = 5); let _ = <F as __private::ff::WithSmallOrderMulGroup<6>>::ZETA;",
        "`ZETA` would have less than its order",
    ),
    (
        "field_element!(F, 1, \"d\", generator = 5); let _ = <F as __private::ff::PrimeField>::DELTA;",
        "a proper subgroup",
    ),
    // Modulo 211, the generator 2 to the 5th has order 2·3·7.
    (
        "field_element!(F, 1, \"0xd3\", generator = 32); let _ = <F as __private::ff::PrimeField>::DELTA;",
        "a proper subgroup",
    ),
    ("field_element!(F, 1, \"0xd3\", generator = 2); let _ = <F as __private::ff::PrimeField>::DELTA;", ""),
    (
        "field_element!(F, 1, \"0x233\", generator = 562); let _ = <F as __private::ff::PrimeField>::MULTIPLICATIVE_GENERATOR;",
        "a proper subgroup",
    ),
];

#[test]
fn misuse_is_a_readable_compile_error() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compile");
    let features: &[&str] = if cfg!(feature = "ff") { &["ff"] } else { &[] };
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[dependencies]\nbarrett = {{ path = {:?}, features = {features:?} }}\n",
        env!("CARGO_MANIFEST_DIR"),
    );
    let programs: Vec<_> =
        PROGRAMS.iter().chain(FIELD_PROGRAMS.iter().filter(|_| cfg!(feature = "ff"))).collect();
    fs::remove_dir_all(folder.join("src")).ok();
    fs::create_dir_all(folder.join("src/bin")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    // With the same versions, nothing has to be downloaded.
    fs::copy(Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.lock"), folder.join("Cargo.lock")).ok();
    for (i, (body, _)) in programs.iter().enumerate() {
        fs::write(folder.join(format!("src/bin/p{i}.rs")), format!("use barrett::*; fn main() {{ {body} }}"))
            .unwrap();
    }

    // One build makes them side by side. Each line of its output is a message or an artifact, and names its program.
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "build",
        "--offline",
        "--keep-going",
        "--message-format=json-diagnostic-short",
        "--target-dir=target",
    ]);
    let output = cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").current_dir(&folder).output().unwrap();
    let [lines, log] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    for (i, (body, cause)) in programs.iter().enumerate() {
        let name = format!(r#""name":"p{i}""#);
        let own = lines.lines().filter(|line| line.contains(&name)).collect::<String>().replace("\\\"", "\"");
        let is_built = own.contains(r#""reason":"compiler-artifact""#);
        assert!(is_built == cause.is_empty() && own.contains(cause), "{body}\n{own}\n{log}");
    }
}
