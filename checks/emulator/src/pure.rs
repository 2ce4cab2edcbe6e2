//! The p-code operations that only compute.

use crate::bits::Bits;

/// Takes the operands, and the width of the result.
pub type Function = fn(&[Bits; 4], u32) -> Bits;

/// Returns the operation that Ghidra calls `name`.
pub fn function(name: &str) -> Option<Function> {
    Some(match name {
        "COPY" | "INT_ZEXT" => |[a, ..], _| *a,
        "INT_SEXT" => |[a, ..], width| a.sign_extend(width),
        "SUBPIECE" => |[a, bytes, ..], width| a.rearrange(width, |x| x >> (8 * bytes.value)),
        "INT_NEGATE" => |[a, ..], _| a.flip(!0),
        "BOOL_NEGATE" => |[a, ..], _| a.flip(1),
        "INT_AND" | "BOOL_AND" => |[a, b, ..], _| a.and(*b),
        "INT_OR" | "BOOL_OR" => |[a, b, ..], _| a.or(*b),
        "INT_XOR" | "BOOL_XOR" => |[a, b, ..], _| a.xor(*b),
        "INT_ADD" => |[a, b, ..], _| a.add(*b),
        "INT_SUB" => |[a, b, ..], _| a.sub(*b),
        "INT_2COMP" => |[a, ..], width| Bits::new(0, 0, width).sub(*a),
        "INT_MULT" => |[a, b, ..], _| a.mul(*b),
        "INT_LEFT" => |[a, b, ..], _| a.shift(*b, u128::unbounded_shl),
        "INT_RIGHT" => |[a, b, ..], _| a.shift(*b, u128::unbounded_shr),
        "INT_SRIGHT" => {
            |[a, b, ..], _| a.sign_extend(128).shift(*b, |x, by| (x as i128).unbounded_shr(by) as u128)
        }
        "INT_EQUAL" => |[a, b, ..], _| a.equal(*b),
        "INT_NOTEQUAL" => |[a, b, ..], _| a.equal(*b).flip(1),
        "INT_LESS" => |[a, b, ..], _| a.less(*b),
        "INT_LESSEQUAL" => |[a, b, ..], _| b.less(*a).flip(1),
        "INT_SLESS" => |[a, b, ..], _| a.flip_sign().less(b.flip_sign()),
        "INT_SLESSEQUAL" => |[a, b, ..], _| b.flip_sign().less(a.flip_sign()).flip(1),
        "INT_CARRY" => |[a, b, ..], _| a.carry(*b),
        "INT_SCARRY" => |[a, b, ..], _| a.overflow(*b, Bits::add),
        "INT_SBORROW" => |[a, b, ..], _| a.overflow(*b, Bits::sub),
        "POPCOUNT" => |[a, ..], width| a.count(width, u128::count_ones),
        "LZCOUNT" => |[a, ..], width| a.count(width, |x| x.leading_zeros() + a.width - 128),
        // Only the planted division reaches these, on public operands.
        "INT_DIV" => |[a, b, ..], width| divide(a, b, width, a.value / b.value),
        "INT_REM" => |[a, b, ..], width| divide(a, b, width, a.value % b.value),

        // Ghidra leaves some of NEON undefined. The last operand is the bytes in a lane.
        "NEON_ext" => |[low, high, bytes, _], width| {
            let by = 8 * bytes.value as u32;
            low.rearrange(width, |x| x >> by).or(high.rearrange(width, |x| x.unbounded_shl(width - by)))
        },
        "NEON_rev32" => |[a, size, ..], _| reverse_lanes(a, size, 32),
        "NEON_rev64" => |[a, size, ..], _| reverse_lanes(a, size, 64),
        "NEON_umin" => |[a, b, size, _], _| each_lane(a, b, size, |a, b| a.value.min(b.value)),
        "NEON_umax" => |[a, b, size, _], _| each_lane(a, b, size, |a, b| a.value.max(b.value)),
        "NEON_uqsub" => |[a, b, size, _], _| each_lane(a, b, size, |a, b| a.value.saturating_sub(b.value)),
        "NEON_sqdmulh" => |[a, b, size, _], _| {
            each_lane(a, b, size, |a, b| {
                let product = a.sign_extend(128).value as i128 * b.sign_extend(128).value as i128;
                (product >> (a.width - 1)).min((1 << (a.width - 1)) - 1) as u128
            })
        },
        "NEON_ushl" => |[a, counts, size, _], _| shift_lanes(a, counts, size, |x| x),
        "NEON_sshl" => |[a, counts, size, _], _| shift_lanes(a, counts, size, |x| x.sign_extend(128)),
        "NEON_umull" => |[a, b, size, _], width| {
            let lane = 8 * size.value as u32;
            let factor = |x: &Bits, start| x.rearrange(lane, |x| x >> (start / 2)).rearrange(2 * lane, |x| x);
            join(width, 2 * lane, |start| factor(a, start).mul(factor(b, start)))
        },
        "NEON_umaxv" => |[a, ..], width| {
            let largest = (0..a.width / width).map(|i| a.rearrange(width, |x| x >> (i * width)).value).max();
            Bits::new(largest.unwrap(), if a.secret == 0 { 0 } else { !0 }, width)
        },
        _ => return None,
    })
}

fn divide(a: &Bits, b: &Bits, width: u32, result: u128) -> Bits {
    assert!(a.secret | b.secret == 0, "a secret reached a division");
    Bits::new(result, 0, width)
}

/// Builds a vector from the lane that starts at each bit.
fn join(width: u32, lane: u32, at: impl Fn(u32) -> Bits) -> Bits {
    let lanes = (0..width).step_by(lane as usize).map(|start| at(start).rearrange(width, |x| x << start));
    lanes.reduce(Bits::or).unwrap()
}

/// Reverses the order of the lanes in each group of `bits` bits.
fn reverse_lanes(a: &Bits, size: &Bits, bits: u32) -> Bits {
    let lane = 8 * size.value as u32;
    join(a.width, lane, |start| a.rearrange(lane, |x| x >> (start ^ (bits - lane))))
}

/// Applies `operation` to each pair of lanes. All of a result is secret if any bit of its operands is.
fn each_lane(a: &Bits, b: &Bits, size: &Bits, operation: fn(Bits, Bits) -> u128) -> Bits {
    let lane = 8 * size.value as u32;
    join(a.width, lane, |start| {
        let [a, b] = [a, b].map(|x| x.rearrange(lane, |x| x >> start));
        Bits::new(operation(a, b), if a.secret | b.secret == 0 { 0 } else { !0 }, lane)
    })
}

/// Shifts each lane left by the signed low byte of its count. `extend` supplies the bits above it.
fn shift_lanes(a: &Bits, counts: &Bits, size: &Bits, extend: fn(Bits) -> Bits) -> Bits {
    let lane = 8 * size.value as u32;
    join(a.width, lane, |start| {
        let (x, count) = (a.rearrange(lane, |x| x >> start), counts.rearrange(8, |x| x >> start));
        let shifted = match count.value as i8 {
            0.. => x.shift(count, u128::unbounded_shl),
            _ => {
                extend(x).shift(Bits::new(0, 0, 8).sub(count), |x, by| (x as i128).unbounded_shr(by) as u128)
            }
        };
        shifted.rearrange(lane, |x| x)
    })
}
