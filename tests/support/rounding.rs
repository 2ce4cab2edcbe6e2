//! The roundings as FIPS 203 and FIPS 204 define them, by `/` and `%`. The fuzzer has them too.

/// The standards' `x mod± n`.
pub fn centered(x: u64, n: u64) -> i128 {
    let (rest, n) = (i128::from(x % n), i128::from(n));
    if 2 * rest > n { rest - n } else { rest }
}

/// The nearest integer to `a / b`. Halves round up.
fn rounded(a: u128, b: u128) -> u128 {
    a / b + u128::from(2 * (a % b) >= b)
}

pub fn compress(x: u64, n: u64, d: u32) -> u64 {
    (rounded(u128::from(x % n) << d, n.into()) % (1 << d)) as u64
}

pub fn decompress(y: u64, n: u64, d: u32) -> u64 {
    (rounded(u128::from(y) * u128::from(n), 1 << d) % u128::from(n)) as u64
}

/// Returns `r1`, and `r0 mod n`.
pub fn power2round(x: u64, n: u64, d: u32) -> [u64; 2] {
    let low = centered(x % n, 1 << d);
    [((i128::from(x % n) - low) >> d) as u64, low.rem_euclid(n.into()) as u64]
}

/// Returns `r1`, and `r0 mod n`.
pub fn decompose(x: u64, n: u64, step: u64) -> [u64; 2] {
    let low = centered(x % n, step);
    let rest = i128::from(x % n) - low;
    let (high, low) = if rest == i128::from(n - 1) { (0, low - 1) } else { (rest / i128::from(step), low) };
    [high as u64, low.rem_euclid(n.into()) as u64]
}
