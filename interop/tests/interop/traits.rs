//! crypto-bigint, num-traits, rand_core and zeroize.

use barrett::word::{Barrett16, Barrett32, Barrett64, Ntt16, Prepared16, RuntimeNtt16, RuntimePrepared16};
use barrett::{BarrettParams, Error, Residue, U64, U128, U256, modulus};
use num_traits::{
    Bounded, CheckedAdd, CheckedDiv, CheckedMul, CheckedRem, CheckedSub, Num, One, WrappingAdd, WrappingMul,
    WrappingNeg, WrappingSub, Zero,
};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use zeroize::Zeroize;

// Reducing a single word modulo three quarters of 2^64 would favour the lowest third.
modulus!(Awkward, 1, "c000000000000000");

#[test]
fn converts_to_and_from_crypto_bigint() {
    let text = "0123456789abcdef00112233445566778899aabbccddeefffedcba9876543210";
    let (ours, theirs) = (U256::from_be_hex(text), crypto_bigint::U256::from_be_hex(text));
    assert_eq!((ours.into(), theirs.into()), (theirs, ours));
}

#[test]
fn num_traits_behave_as_for_a_primitive() {
    fn results<T>(a: T, b: T) -> [Option<u128>; 13]
    where
        T: Copy
            + Num
            + Bounded
            + TryInto<u128>
            + CheckedAdd
            + CheckedSub
            + CheckedMul
            + CheckedDiv
            + CheckedRem,
        T: WrappingAdd + WrappingSub + WrappingMul + WrappingNeg,
    {
        let checked = [T::checked_add, T::checked_sub, T::checked_mul, T::checked_div, T::checked_rem]
            .map(|f| f(&a, &b));
        let plain = [
            a.wrapping_add(&b),
            a.wrapping_sub(&b),
            a.wrapping_mul(&b),
            a.wrapping_neg(),
            T::min_value(),
            T::max_value(),
            T::one(),
        ];
        let mut all = checked.into_iter().chain(plain.map(Some)).chain([a.is_zero().then(T::zero)]);
        [0; 13].map(|_| all.next().unwrap()?.try_into().ok())
    }
    let values = [0, 1, 7, u64::MAX.into(), u128::MAX];
    for (a, b) in values.iter().flat_map(|&a| values.map(|b| (a, b))) {
        assert_eq!(results(U128::from(a), b.into()), results(a, b));
    }
    for radix in 2..=36 {
        let text = num_bigint::BigUint::from(u128::MAX - 5).to_str_radix(radix);
        assert_eq!(U128::from_str_radix(&text, radix), Ok((u128::MAX - 5).into()));
    }
    assert_eq!(U64::from_str_radix("0x10", 10), Err(Error::InvalidDigit { position: 1 }));
    assert_eq!(
        [16, 36].map(|radix| U64::from_str_radix("0x1", radix)),
        [1u32, 33 * 36 + 1].map(|x| Ok(x.into()))
    );
    assert!(std::panic::catch_unwind(|| U64::from_str_radix("0", 37)).is_err());
    assert!(Zero::is_zero(&(Residue::<Awkward, 1>::one() - Residue::ONE)));
}

#[test]
fn random_values_are_uniform() {
    let bytes: [u8; 32] =
        StdRng::seed_from_u64(4).random::<[u64; 4]>().map(u64::to_le_bytes).concat().try_into().unwrap();
    let mut rng = StdRng::seed_from_u64(4);
    assert_eq!(U256::random(&mut rng), U256::from_le_bytes(&bytes));
    let mut thirds = [0; 3];
    for _ in 0..1500 {
        for x in [
            Residue::<Awkward, 1>::random(&mut rng).to_uint(),
            Awkward::PARAMS.random_residue(&mut rng).to_uint(),
        ] {
            thirds[(x.as_limbs()[0] >> 62) as usize] += 1;
        }
    }
    assert!(thirds.iter().all(|count| (900..1100).contains(count)), "{thirds:?}");
}

#[test]
fn zeroize_leaves_valid_zeros() {
    let mut p = BarrettParams::new(U256::MAX >> 3);
    let (mut x, mut residue) = (U256::MAX, p.residue(&U256::MAX));
    let (mut fixed, other) = (residue.shoup(), -residue);
    let (mut narrow, mut wide) = (Barrett32::new(7).shoup(5), Barrett64::new(7).shoup(5));
    x.zeroize();
    residue.zeroize();
    fixed.zeroize();
    narrow.zeroize();
    wide.zeroize();
    assert_eq!([x, residue.to_uint(), (other * fixed).to_uint()], [U256::ZERO; 3]);
    assert_eq!((Barrett32::new(7).mul_shoup(99, narrow), Barrett64::new(7).mul_shoup(99, wide)), (0, 0));
    let mut shortest = Barrett16::new(7).shoup(5);
    shortest.zeroize();
    assert_eq!(Barrett16::new(7).mul_shoup(99, shortest), 0);
    let mut repr = barrett::FieldBytes([7; 40]);
    assert_ne!(repr, Default::default());
    repr.zeroize();
    assert_eq!(repr, Default::default());
    p.zeroize();
    assert_eq!((*p.modulus(), p.square(&U256::MAX)), (U256::ONE, U256::ZERO));
}

#[test]
fn zeroize_empties_a_prepared_polynomial() {
    let (q, mut buffer, mut prepared) = (Barrett16::new(17), [9; 5], Prepared16::EMPTY);
    let mut lent = RuntimePrepared16::empty(&mut buffer);
    RuntimeNtt16::cyclic(q, 16, 2, [0; 8]).prepare(&mut lent, &[3, 5]);
    lent.zeroize();
    assert!(format!("{lent:?}").contains("None") && buffer == [0; 5]);

    let ring = Ntt16::cyclic(q, 16);
    ring.prepare(&mut prepared, &[3, 5]);
    prepared.zeroize();
    assert!(std::panic::catch_unwind(|| ring.mul_prepared(&mut [1, 1], &prepared)).is_err());
}

#[test]
fn from_str_radix_reads_one_number() {
    use barrett::Error;
    use num_traits::Num;
    for radix in 2..=36 {
        for x in [0, 1, u128::MAX / 7, u128::MAX] {
            let text = num_bigint::BigUint::from(x).to_str_radix(radix);
            assert_eq!(
                [format!("+{text}\n"), text.to_uppercase()].map(|text| U256::from_str_radix(&text, radix)),
                [Ok(x.into()); 2]
            );
        }
        let too_high = char::from_digit(radix % 36, 36).filter(|_| radix < 36).unwrap_or('{');
        assert_eq!(
            U256::from_str_radix(&format!("10{too_high}"), radix),
            Err(Error::InvalidDigit { position: 2 })
        );
        assert_eq!(U256::from_str_radix("10:11", radix), Err(Error::InvalidDigit { position: 2 }));
    }
    assert_eq!(U256::from_str_radix("61\n53", 10), Err(Error::SplitNumber { position: 2 }));
    assert_eq!(
        U256::from_str_radix(&crypto_bigint::U256::from(65537u32).to_string(), 10),
        Err(Error::PaddedLikeHex { position: 0 })
    );
    assert_eq!(U256::from_str_radix("0x61\n53", 16), Ok(0x6153u32.into()));
}
