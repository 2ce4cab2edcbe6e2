//! The sets of secrets that the checks compare.

use crate::Secrets;

pub fn random_secrets(state: &mut u64) -> Secrets {
    let mut limbs = || {
        [0; 33].map(|_| {
            *state ^= *state << 13;
            *state ^= *state >> 7;
            *state ^= *state << 17;
            *state
        })
    };
    Secrets { a: limbs(), b: limbs(), n: limbs(), near: 0 }
}

/// Random, zeros, all ones, `n − 1` and `n`, equal halves, and small.
pub fn structured_secrets() -> [Secrets; 6] {
    let random = random_secrets(&mut 0x9e37_79b9_7f4a_7c15);
    let (small, halves) =
        (|x| core::array::from_fn(|i| x * u64::from(i == 0)), random.a.map(|x| (x >> 32) * 0x1_0000_0001));
    [
        random,
        Secrets { a: [0; 33], b: [0; 33], n: [0; 33], near: 0 },
        Secrets { a: [!0; 33], b: [!0; 33], n: [!0; 33], near: 0 },
        Secrets { a: small(1), b: small(0), near: !0, ..random },
        Secrets { a: halves, b: halves, n: halves, near: 0 },
        Secrets { a: small(4), b: small(1), ..random },
    ]
}
