//! Exact numbers of the form `m·2^e`, and closed intervals of them.
//!
//! The checker divides only by powers of two, so these are all the fractions that it needs. Most
//! coefficients are the weights of limbs, whose `m` is 1 however large they are.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// The mantissa is odd, or else both fields are 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dyadic {
    mantissa: IBig,
    exponent: i64,
}

/// Returns `2^exponent`.
pub fn two_to(exponent: impl Into<i64>) -> Dyadic {
    Dyadic { mantissa: IBig::ONE, exponent: exponent.into() }
}

pub fn integer(x: impl Into<IBig>) -> Dyadic {
    Dyadic::new(x.into(), 0)
}

impl Dyadic {
    fn new(mantissa: IBig, exponent: i64) -> Self {
        match mantissa.trailing_zeros() {
            None => Self::default(),
            Some(0) => Self { mantissa, exponent },
            Some(zeros) => Self { mantissa: mantissa >> zeros, exponent: exponent + zeros as i64 },
        }
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.mantissa < IBig::ZERO
    }

    pub fn is_integer(&self) -> bool {
        self.exponent >= 0
    }

    /// Returns the largest `e` for which `self / 2^e` is an integer. For 0, that is far above any other.
    pub fn trailing_zeros(&self) -> i64 {
        if self.is_zero() { i32::MAX.into() } else { self.exponent }
    }

    /// Returns the least `e` with `|self| < 2^e`, or 0 for 0.
    pub fn bit_len(&self) -> i64 {
        self.mantissa.bit_len() as i64 + self.exponent
    }

    /// Returns `self·2^shift`.
    pub fn shifted(&self, shift: impl Into<i64>) -> Self {
        Self::new(self.mantissa.clone(), self.exponent + shift.into())
    }

    /// Returns `⌊self⌋`.
    pub fn to_integer(&self) -> IBig {
        let distance = self.exponent.unsigned_abs() as usize;
        // A right shift of an `IBig` rounds down.
        if self.is_integer() { &self.mantissa << distance } else { &self.mantissa >> distance }
    }

    pub fn floor(&self) -> Self {
        if self.is_integer() { self.clone() } else { integer(self.to_integer()) }
    }

    pub fn ceiling(&self) -> Self {
        -&(-self).floor()
    }

    /// Returns `⌊self / divisor⌋`, for a positive divisor.
    pub fn div_floor(&self, divisor: &Self) -> Self {
        assert!(divisor.mantissa > IBig::ZERO, "a divisor that is not positive");
        let scaled = self.shifted(-divisor.exponent).floor();
        if divisor.mantissa.is_one() {
            return scaled;
        }
        let (whole, odd) = (scaled.to_integer(), &divisor.mantissa);
        integer(if scaled.is_negative() { (whole - odd + IBig::ONE) / odd } else { whole / odd })
    }

    /// Returns `self / divisor`, if that is dyadic.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero() && (&self.mantissa % &divisor.mantissa).is_zero())
            .then(|| Self::new(&self.mantissa / &divisor.mantissa, self.exponent - divisor.exponent))
    }

    /// Takes off the multiple of `modulus` that leaves a number from `−modulus/2` up to just below `modulus/2`.
    pub fn centered(&self, modulus: &Self) -> Self {
        if self.bit_len() + 2 <= modulus.bit_len() {
            return self.clone();
        }
        if modulus.mantissa.is_one() && self.exponent >= modulus.exponent {
            return Self::default();
        }
        self - &(&(self + &modulus.shifted(-1)).div_floor(modulus) * modulus)
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other.clone() } else { self.clone() };
        }
        let (fine, coarse) = if self.exponent <= other.exponent { (self, other) } else { (other, self) };
        let raised = &coarse.mantissa << (coarse.exponent - fine.exponent) as usize;
        Dyadic::new(raised + &fine.mantissa, fine.exponent)
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        Dyadic { mantissa: -&self.mantissa, exponent: self.exponent }
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        self + &-other
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        let mantissa =
            if other.mantissa.is_one() { self.mantissa.clone() } else { &self.mantissa * &other.mantissa };
        // A product of odd numbers is odd.
        let exponent = if mantissa.is_zero() { 0 } else { self.exponent + other.exponent };
        Dyadic { mantissa, exponent }
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        let magnitudes = self.bit_len().cmp(&other.bit_len());
        match (self.mantissa.cmp(&IBig::ZERO), other.mantissa.cmp(&IBig::ZERO)) {
            (first, second) if first != second => first.cmp(&second),
            (Ordering::Greater, _) if magnitudes.is_ne() => magnitudes,
            _ => (self - other).mantissa.cmp(&IBig::ZERO),
        }
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// All real numbers from `low` to `high`, both included.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Interval {
    pub low: Dyadic,
    pub high: Dyadic,
}

impl Interval {
    pub fn point(x: Dyadic) -> Self {
        Self { low: x.clone(), high: x }
    }

    /// Returns the interval from 0 to `limit − 1`.
    pub fn below(limit: &Dyadic) -> Self {
        Self { low: integer(0), high: limit - &integer(1) }
    }

    pub fn unsigned(bits: impl Into<i64>) -> Self {
        Self::below(&two_to(bits))
    }

    /// Returns the values of a word of `bits` bits in two's complement.
    pub fn signed(bits: impl Into<i64>) -> Self {
        let half = two_to(bits.into() - 1);
        Self { low: -&half, high: &half - &integer(1) }
    }

    pub fn width(&self) -> Dyadic {
        &self.high - &self.low
    }

    pub fn as_point(&self) -> Option<&Dyadic> {
        (self.low == self.high).then_some(&self.low)
    }

    pub fn has(&self, x: &Dyadic) -> bool {
        self.low <= *x && *x <= self.high
    }

    pub fn is_within(&self, other: &Self) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self { low: &self.low + &other.low, high: &self.high + &other.high }
    }

    pub fn scaled(&self, factor: &Dyadic) -> Self {
        let (low, high) = (&self.low * factor, &self.high * factor);
        if factor.is_negative() { Self { low: high, high: low } } else { Self { low, high } }
    }

    pub fn times(&self, other: &Self) -> Self {
        self.scaled(&other.low).hull(&self.scaled(&other.high))
    }

    /// Returns the range of `⌊x / 2^bits⌋`.
    pub fn floor(&self, bits: u32) -> Self {
        let floor = |x: &Dyadic| x.shifted(-i64::from(bits)).floor();
        Self { low: floor(&self.low), high: floor(&self.high) }
    }

    pub fn hull(&self, other: &Self) -> Self {
        Self { low: (&self.low).min(&other.low).clone(), high: (&self.high).max(&other.high).clone() }
    }

    pub fn intersect(&self, other: &Self) -> Self {
        Self { low: (&self.low).max(&other.low).clone(), high: (&self.high).min(&other.high).clone() }
    }

    /// Returns the least interval that holds each integer whose product with `divisor` is in `self`.
    pub fn integer_quotients(&self, divisor: &Dyadic) -> Self {
        if divisor.is_negative() {
            return self.scaled(&integer(-1)).integer_quotients(&-divisor);
        }
        Self { low: -&(-&self.low).div_floor(divisor), high: self.high.div_floor(divisor) }
    }
}
