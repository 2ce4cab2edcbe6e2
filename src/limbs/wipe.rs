//! Overwrites the dead stack that a call has just used.
//!
//! Rust cannot ask afterwards how deep a call went. So each kind of operation has a function here, which wipes as much as its frames take
//! with room to spare, and `checks/run leftovers` finds any word that is missed. Call it right after an `#[inline(never)]`
//! function, from the same frame. Scratch memory is wiped by whoever lends it, since its size follows the modulus.

use core::hint::black_box;
use core::mem::MaybeUninit;

/// The widest register that a kernel of this build may spill.
type Vector = [u64; if cfg!(x86_vectors) { 8 } else { 2 * cfg!(target_arch = "aarch64") as usize }];

/// The unit of spills. The 32-bit cores without `umaal` build each product from pieces, and spill twice as many words.
#[cfg(has_umaal)]
type Word = u32;
#[cfg(not(has_umaal))]
type Word = u64;

/// With less unrolling, arrays stay on the stack that would have been in registers. Those of vectors are large.
type Slack = [Vector; if cfg!(fully_optimized) {
    0
} else if cfg!(x86_vectors) {
    256
} else {
    64
}];

/// So many numbers of `L` limbs, so many words of spills and saved registers, and so many vectors.
type Frames<const L: usize, const NUMBERS: usize, const WORDS: usize, const VECTORS: usize = 0> =
    ([[u64; L]; NUMBERS], [Word; WORDS], [Vector; VECTORS]);

/// Sets a `T`'s worth of the stack below the caller to zero.
#[inline(always)]
const fn stack<T>() {
    #[inline(never)]
    const fn area<T>() {
        black_box(&mut MaybeUninit::<T>::zeroed());
    }
    /// `area` saves registers above its zeros. This calls nothing, and so saves none.
    #[inline(never)]
    const fn top() {
        black_box(&mut [0usize; 7]);
    }
    area::<(T, Slack)>();
    top();
}

/// The kernels that run below so many words of scratch memory. A single product asks for few, and is worth a closer bound.
#[inline(always)]
pub(crate) const fn kernel<const SCRATCH: usize>(has_engine: bool) {
    match SCRATCH {
        // There an unrolled kernel keeps its numbers on the stack.
        _ if cfg!(has_umaal) => stack::<Frames<0, 0, 176>>(),
        ..300 => stack::<Frames<0, 0, 96, 8>>(),
        _ if cfg!(x86_vectors) && !has_engine => stack::<Frames<0, 0, 128, 8>>(),
        _ => stack::<Frames<0, 0, 128, 48>>(),
    }
}

/// The kernels on tiles.
#[inline(always)]
pub(crate) const fn tiles() {
    stack::<Frames<0, 0, 128, 128>>();
}

/// A few temporaries, as in a table scan.
#[inline(always)]
pub(crate) const fn temporaries<const L: usize>() {
    stack::<Frames<L, 12, 64>>();
}

/// A reduction of a number of `X` limbs.
#[inline(always)]
pub(crate) const fn reduction<const L: usize, const X: usize>() {
    stack::<(Frames<L, 8, 64>, Frames<X, 5, 0>)>();
}

/// The same modulo one limb, by Horner's rule.
#[inline(always)]
pub(crate) const fn horner() {
    stack::<Frames<0, 0, 24>>();
}

/// A long division, or a set-up.
#[inline(always)]
pub(crate) const fn division<const L: usize>() {
    stack::<Frames<L, 16, 64>>();
}

/// A Jacobi symbol, and the reduction before it.
#[inline(always)]
pub(crate) const fn symbol<const L: usize>() {
    stack::<Frames<L, 24, 96>>();
}

/// A division of `Int`s.
#[inline(always)]
pub(crate) const fn signed_division<const L: usize>() {
    stack::<Frames<L, 32, 128>>();
}

/// The frames of a power above its scratch memory.
#[inline(always)]
pub(crate) const fn power<const L: usize>() {
    stack::<Frames<L, 20, 192>>();
}

/// The inverse of a residue. An odd modulus takes the shorter way, and a Cortex-M has little stack to spare.
#[inline(always)]
pub(crate) const fn residue_inverse<const L: usize>(is_odd: bool) {
    match L {
        _ if !is_odd => gcd::<L>(),
        ..=6 if cfg!(all(has_umaal, fully_optimized)) => stack::<Frames<L, 9, 80>>(),
        _ => stack::<Frames<L, 16, 96>>(),
    }
}

/// A gcd, or an inverse of any number.
#[inline(always)]
pub(crate) const fn gcd<const L: usize>() {
    stack::<Frames<L, 44, 192>>();
}

/// An operation that keeps several numbers around a power, an inverse or a gcd, as a square root does.
#[inline(always)]
pub(crate) const fn compound<const L: usize>() {
    stack::<Frames<L, 44, 384>>();
}

/// Products of many values, in scalar code or with one in each lane.
#[inline(always)]
pub(crate) const fn slice<const L: usize>(is_in_lanes: bool) {
    match L {
        ..=4 if cfg!(x86_vectors) && is_in_lanes => stack::<Frames<L, 16, 128, 176>>(),
        5..=9 if cfg!(x86_vectors) && is_in_lanes => stack::<Frames<L, 16, 128, 320>>(),
        _ => stack::<Frames<L, 24, 192>>(),
    }
}

/// A slice or a dot product on AVX2, which spills less than IFMA.
#[inline(always)]
pub(crate) const fn slice_on_avx2<const L: usize>() {
    match L {
        ..=4 => stack::<Frames<L, 16, 128, 56>>(),
        _ => stack::<Frames<L, 16, 128, 96>>(),
    }
}

/// Returns an address just below the caller's frame.
#[inline(never)]
pub(crate) fn position() -> usize {
    core::ptr::from_ref(black_box(&MaybeUninit::<usize>::uninit())).addr()
}

/// A user's formula, whose frames have any size and reached down to the `lowest` position. Below that lie the products of a `slice`.
#[inline(always)]
pub(crate) fn formula<const L: usize>(lowest: usize, is_in_lanes: bool) {
    type Stride = Frames<0, 0, 64, 64>;
    /// A stride, and what else a frame of `descend` holds.
    type Ahead = (Stride, Frames<0, 0, 32>);
    #[inline(never)]
    fn descend<const L: usize>(bytes: usize, is_in_lanes: bool) {
        let stride = MaybeUninit::<Stride>::uninit();
        match bytes.checked_sub(size_of::<Stride>()) {
            Some(rest) => {
                stack::<Ahead>();
                descend::<L>(rest, is_in_lanes);
            }
            None => slice::<L>(is_in_lanes),
        }
        black_box(&stride);
    }
    stack::<Ahead>();
    // Counting bytes ends the descent under Miri and the sanitizers too, whose locals do not lie on one stack.
    descend::<L>(position().saturating_sub(lowest), is_in_lanes);
}

/// A prime test or a search, with its batch of candidates and their parameters.
#[cfg(feature = "rand_core")]
#[inline(always)]
pub(crate) const fn prime<const L: usize>() {
    stack::<Frames<L, 32, 1024, 384>>();
}

/// Eight powers side by side.
#[inline(always)]
pub(crate) const fn lanes_of_powers<const L: usize>() {
    stack::<Frames<L, 28, 512, 96>>();
}

/// A slice of words.
#[inline(always)]
pub(crate) const fn words() {
    stack::<Frames<0, 0, 96, 2>>();
}

/// A transform of words of so many bits, or a product of two.
#[inline(always)]
pub(crate) const fn polynomial(word_bits: u32) {
    match word_bits {
        ..64 if cfg!(x86_vectors) => stack::<Frames<0, 0, 96, 2>>(),
        _ if cfg!(x86_vectors) => stack::<Frames<0, 0, 128, 12>>(),
        _ => stack::<Frames<0, 0, 128, 32>>(),
    }
}
