//! The small vocabularies that vector kernels are written in. `arch` implements them.

mod digits;
pub(crate) mod twin;

pub(crate) use digits::{DIGIT_BITS, DIGIT_MASK, Engine, Lanes};

crate::arch::if_x86! {
    mod words;
    pub(crate) use words::WordLanes;
}
