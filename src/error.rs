//! The crate's one error type, with messages that also work as compile errors.

use crate::limbs::each;
use core::fmt;

/// Why an input was refused.
///
/// A `position` is a byte offset into the text, counted from 0.
///
/// ```
/// use barrett::{Error, U256};
///
/// let error = "12x4".parse::<U256>().unwrap_err();
/// assert_eq!(error, Error::InvalidDigit { position: 2 });
/// assert_eq!(error.to_string(), "invalid digit at byte 2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The modulus is zero.
    ZeroModulus,
    /// The modulus is too large for lazy results, which reach `2n − 1`, to fit in a word.
    NoHeadroom,
    /// The value does not fit in the type or the buffer that should receive it.
    Overflow,
    /// The buffer is not as long as the encoding.
    WrongLength {
        /// The length of the encoding.
        expected: usize,
    },
    /// The text ends before its first digit.
    NoDigits {
        /// The length of the text.
        position: usize,
    },
    /// The text holds something that is neither a digit nor a separator.
    InvalidDigit {
        /// Where that character starts.
        position: usize,
    },
    /// The text holds a plus or a minus sign.
    Sign {
        /// Where the sign starts.
        position: usize,
    },
    /// The number in the text does not fit in the type.
    TooLarge {
        /// The first digit at which the number read so far no longer fits.
        position: usize,
    },
    /// The value is `n` or more.
    NotBelowModulus,
    /// The length asked for is too short for a prime, or for a safe prime.
    TooFewBits {
        /// The least length that works.
        least: u32,
    },
    /// The length asked for is more than the type holds.
    TooManyBits {
        /// The bits of the type.
        most: u32,
    },
    /// The modulus of a transform is even, or 1.
    UnfitModulus,
    /// The modulus has shown itself to be composite, and does not serve the transform.
    CompositeModulus,
    /// The length of a transform, or the order of a root of unity, is not one of 2, 4, 8 and so on.
    NotPowerOfTwo {
        /// That length or order.
        value: usize,
    },
    /// No root of unity has the order that is needed, because that does not divide `n − 1`.
    NoRootOfUnity {
        /// The least order that would do.
        order: usize,
    },
    /// The root of unity does not have the order that the transform needs.
    WrongRootOrder {
        /// That order. A negacyclic transform also accepts a root of twice this order.
        order: usize,
    },
    /// The buffer for the tables of a transform is too short.
    ShortBuffer {
        /// How many words it needs.
        needed: usize,
    },
    /// The value is below 0, and its destination is unsigned.
    Negative,
}

impl Error {
    /// Returns the text, and the number that follows it.
    const fn message(self) -> (&'static str, Option<usize>) {
        match self {
            Self::ZeroModulus => ("the modulus is zero", None),
            Self::NoHeadroom => {
                ("the modulus is too large for lazy reduction: 2n - 1 must fit in a word", None)
            }
            Self::Overflow => ("the value is too large for its destination", None),
            Self::WrongLength { expected } => {
                ("wrong buffer length: the encoding needs exactly ", Some(expected))
            }
            Self::NoDigits { position } => ("no digits: the text ends at byte ", Some(position)),
            Self::InvalidDigit { position } => ("invalid digit at byte ", Some(position)),
            Self::Sign { position } => {
                ("an unsigned number has no sign, but there is one at byte ", Some(position))
            }
            Self::TooLarge { position } => {
                ("the number is too large for its type: it overflows at byte ", Some(position))
            }
            Self::NotBelowModulus => ("the value is not below the modulus", None),
            Self::TooFewBits { least } => ("too few bits: the least is ", Some(least as usize)),
            Self::TooManyBits { most } => ("too many bits: the type has only ", Some(most as usize)),
            Self::UnfitModulus => ("the modulus is even or 1, but a transform needs an odd prime", None),
            Self::CompositeModulus => ("the modulus is composite, but a transform needs a prime", None),
            Self::NotPowerOfTwo { value } => {
                ("a length or an order must be a power of two from 2 up, not ", Some(value))
            }
            Self::NoRootOfUnity { order } => {
                ("no such root of unity: the modulus less 1 is not a multiple of ", Some(order))
            }
            Self::WrongRootOrder { order } => {
                ("the root of unity has the wrong order: it is not ", Some(order))
            }
            Self::ShortBuffer { needed } => ("the buffer is too short: the words needed are ", Some(needed)),
            Self::Negative => ("the value is negative, but its destination is unsigned", None),
        }
    }

    /// Writes the message by hand, because a `const fn` cannot format a number.
    const fn describe(self, buffer: &mut [u8; 96]) -> &str {
        let (cause, number) = self.message();
        let (start, mut len) = (cause.len(), cause.len());
        each!(i in 0..start => buffer[i] = cause.as_bytes()[i]);
        if let Some(mut number) = number {
            len += 1 + (number | 1).ilog10() as usize;
            each!(i in rev start..len => {
                buffer[i] = b'0' + (number % 10) as u8;
                number /= 10;
            });
        }
        match str::from_utf8(buffer.split_at(len).0) {
            Ok(message) => message,
            Err(_) => cause,
        }
    }

    /// Panics with this error's message. In a `const`, that is the compile error.
    #[cold]
    #[track_caller]
    pub(crate) const fn panic(self) -> ! {
        panic!("{}", self.describe(&mut [0; 96]))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.describe(&mut [0; 96]))
    }
}

impl core::error::Error for Error {}

/// `Result::unwrap` for a `const fn`.
macro_rules! or_panic {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => $crate::Error::panic(error),
        }
    };
}
pub(crate) use or_panic;

/// Panics unless two slices that are used pair by pair have the same length.
#[inline]
#[track_caller]
pub(crate) fn assert_same_length(a: usize, b: usize) {
    assert!(a == b, "the slices differ in length: {a} and {b}");
}
