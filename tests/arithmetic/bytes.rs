//! Byte strings.

use crate::support::{Case, at_widths, check_cases};
use crate::{big, params, uint};
use barrett::{Error, U128, Uint};
use num_bigint::BigUint;

#[test]
fn arrays_have_a_fixed_order() {
    let value = 0x0102_0304_0506_0708_090a_0b0c_0d0e_0f10u128;
    let x = U128::from(value);
    assert_eq!((x.to_be_bytes(), x.to_le_bytes()), (value.to_be_bytes(), value.to_le_bytes()));
    assert_eq!(
        [U128::from_be_bytes(&value.to_be_bytes()), U128::from_le_bytes(&value.to_le_bytes())],
        [x, x]
    );
}

at_widths!(slices_of_any_length: 1 3 4);
fn slices_of_any_length<const L: usize>() {
    check_cases(L, 200, &mut |Case { n, a, b, c }| {
        let (p, x) = (params::<L>(&n), uint::<L>(&a));
        let mut source = (((c << (64 * L) | b) << (64 * L)) | &a).to_bytes_le();
        source.resize(24 * L + 2, 0);
        for len in 0..source.len() {
            let (little, mut out) = (&source[..len], vec![0xa5; len]);
            let (value, reversed) =
                (BigUint::from_bytes_le(little), little.iter().rev().copied().collect::<Vec<_>>());
            let read = if value.bits() <= 64 * L as u64 { Ok(uint(&value)) } else { Err(Error::Overflow) };
            assert_eq!([Uint::<L>::from_le_slice(little), Uint::from_be_slice(&reversed)], [read, read]);
            assert_eq!(big(p.reduce_le_bytes(little)), &value % &n);
            assert_eq!(big(p.reduce_be_bytes(&reversed)), &value % &n);

            if a.bits() <= 8 * len as u64 {
                assert_eq!((x.write_le_bytes(&mut out), BigUint::from_bytes_le(&out)), (Ok(()), a.clone()));
                assert_eq!((x.write_be_bytes(&mut out), BigUint::from_bytes_be(&out)), (Ok(()), a.clone()));
            } else {
                assert_eq!(
                    [x.write_le_bytes(&mut out), x.write_be_bytes(&mut out)],
                    [Err(Error::Overflow); 2]
                );
                assert_eq!(out, vec![0xa5; len]);
            }
        }
    });
}

#[test]
fn a_megabyte_reduces() {
    let (bytes, n) = (vec![0xfd; 1 << 20], BigUint::from(u128::MAX - 158));
    assert_eq!(big(params::<2>(&n).reduce_be_bytes(&bytes)), BigUint::from_bytes_be(&bytes) % n);
}
