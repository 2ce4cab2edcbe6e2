//! Loops for `const fn`, where `for` is not allowed.

/// In a loop of unknown length, stops LLVM from unrolling it four times, as it would for a Cortex-M.
///
/// Each call counts against the limit on a `const`, so a `const fn` should make it only on Arm.
#[inline(always)]
pub(crate) const fn keep_rolled() {
    if cfg!(target_arch = "arm") {
        core::hint::black_box(());
    }
}

/// `each!(i in a..b => body)` and `each!(i in rev a..b => body)`.
macro_rules! each {
    ($i:ident in rev $start:tt..$end:expr => $body:expr) => {{
        let mut $i = $end;
        while $i > $start {
            $i -= 1;
            $body;
        }
    }};
    ($i:ident in $start:tt..$end:expr => $body:expr) => {{
        let (mut $i, end) = ($start, $end);
        while $i < end {
            $body;
            $i += 1;
        }
    }};
}

/// Like `each!`, but written out. LLVM will not unroll the outer loop of a triangle by itself, and until it does the operands
/// cannot live in registers.
///
/// After `const`, the index is a constant, as a row of assembly needs: it runs from 0 to at most 7, or from 1 to at most 13.
/// After `if` and a constant that is true, the bounds may be known only after inlining, and turns past the thirteenth still loop.
macro_rules! unrolled {
    (const $i:ident in 0..$end:expr => $body:expr) => {{
        const { assert!($end <= 8) };
        $crate::limbs::unrolled!(@const $i, $end, $body, 0 1 2 3 4 5 6 7);
    }};
    (const $i:ident in 1..$end:expr => $body:expr) => {
        $crate::limbs::unrolled!(@const $i, $end, $body, 1 2 3 4 5 6 7 8 9 10 11 12 13)
    };
    (const $i:ident in rev 1..$end:expr => $body:expr) => {
        $crate::limbs::unrolled!(@const $i, $end, $body, 13 12 11 10 9 8 7 6 5 4 3 2 1)
    };
    (@const $i:ident, $end:expr, $body:expr, $($turn:literal)*) => {{
        $(#[allow(unconditional_panic, clippy::out_of_bounds_indexing, reason = "turns past the end do not run")]
        if const { $turn < $end } {
            #[allow(non_upper_case_globals)]
            const $i: usize = $turn;
            $body;
        })*
    }};
    (if $unroll:expr, $i:ident in $start:tt..$end:expr => $body:expr) => {{
        let (mut next, end): (usize, usize) = ($start, $end);
        if const { $unroll } {
            $crate::limbs::unrolled!(@turns $i, next, end, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12);
            next += 13;
        }
        $crate::limbs::each!($i in next..end => $body);
    }};
    (@turns $i:ident, $start:ident, $end:ident, $body:expr, $($turn:literal)*) => {$(
        let $i = $start + $turn;
        if $i < $end {
            $body;
        }
    )*};
}

pub(crate) use each;
pub(crate) use unrolled;
