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
    /// The text holds a sign where it may have none.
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
    /// A space or a line break stands between decimal digits, which so may be two numbers.
    SplitNumber {
        /// Where it stands.
        position: usize,
    },
    /// Zeros pad decimal digits to a multiple of 16, which is how crypto-bigint prints hexadecimal.
    PaddedLikeHex {
        /// Where the zeros start.
        position: usize,
    },
    /// A group of hexadecimal digits may be a label, or a byte that has lost its leading zero.
    UnevenGroup {
        /// Where the group starts.
        position: usize,
    },
    /// The order is so large that the search for the least root of unity would take too long.
    OrderTooLarge {
        /// The largest order for that search.
        most: usize,
    },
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
            Self::SplitNumber { position } => {
                ("this may be two numbers: a space or a line break parts its digits at byte ", Some(position))
            }
            Self::PaddedLikeHex { position } => (
                "this may be hexadecimal, since zeros pad it to a multiple of 16 digits: write 0x, or drop the zeros, at byte ",
                Some(position),
            ),
            Self::UnevenGroup { position } => (
                "a group beside a colon must have two digits, and a lone digit must come first: look for a label or a lost zero at byte ",
                Some(position),
            ),
            Self::OrderTooLarge { most } => (
                "the least root of unity would take too long to find: call `any_root_of_unity` for an order above ",
                Some(most),
            ),
        }
    }

    const fn describe(self) -> Message {
        match self.message() {
            (cause, Some(number)) => Message::new().text(cause).number(number),
            (cause, None) => Message::new().text(cause),
        }
    }

    /// Panics with this error's message. In a `const`, that is the compile error.
    #[cold]
    #[track_caller]
    pub(crate) const fn panic(self) -> ! {
        self.describe().panic()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.describe().as_str())
    }
}

impl core::error::Error for Error {}

/// A short text that is put together by hand, because a `const fn` cannot format.
pub(crate) struct Message {
    bytes: [u8; 256],
    len: usize,
}

impl Message {
    pub(crate) const fn new() -> Self {
        Self { bytes: [0; _], len: 0 }
    }

    pub(crate) const fn text(mut self, text: &str) -> Self {
        each!(i in 0..text.len() => self.bytes[self.len + i] = text.as_bytes()[i]);
        self.len += text.len();
        self
    }

    pub(crate) const fn number(mut self, mut number: usize) -> Self {
        let start = self.len;
        self.len += 1 + (number | 1).ilog10() as usize;
        each!(i in rev start..self.len => (self.bytes[i], number) = (b'0' + (number % 10) as u8, number / 10));
        self
    }

    const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    }

    #[track_caller]
    pub(crate) const fn panic(&self) -> ! {
        panic!("{}", self.as_str())
    }
}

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
