//! Vector instructions that compute each lane from the same lane of their sources.

use super::operand::Operand;
use super::vector::{Inputs, Lookup};
use crate::machine::Role;
use crate::machine::lanes::{
    self, bitwise, equal, high_product, low_product, product, regroup, saturate, zip,
};
use crate::machine::word::Word;
use anyhow::Result;

type Binary = fn(Word, Word) -> Word;
type Shift = fn(Word, u32) -> Word;

pub fn lookup(inputs: &Inputs) -> Lookup {
    let &Inputs { name, stem, width, destination, old, sources, immediate } = inputs;
    let each =
        |a: &[Word], operation: &dyn Fn(Word) -> Word| regroup(a, width).into_iter().map(operation).collect();
    Ok(Some(match (stem, sources, immediate) {
        (_, [a, b], None) if let Some(operation) = logic(name).or(logic(stem)) => {
            regroup(&bitwise([a, b], |[a, b]| operation(a, b)), width)
        }
        ("pternlog", [b, c], Some(table)) => {
            regroup(&bitwise([old, b, c], |words| truth_table(table, &words)), width)
        }

        (_, [a, b], None) if let Some(operation) = binary(stem) => zip(a, b, width, operation),
        ("pabs", [.., a], None) => each(a, &|a| a.sign().select(-a, a)),
        ("pmadd52lu" | "pmadd52hu", [a, b], None) => {
            let start = if stem == "pmadd52lu" { 0 } else { 52 };
            let halves = zip(a, b, 64, |a, b| product(a.resize(52), b.resize(52), false).slice(start, 52));
            old.iter().zip(halves).map(|(&sum, half)| sum + half.resize(64)).collect()
        }
        (_, [a, b], None) if let Some(test) = comparison(stem) => match destination {
            Operand::Mask(_) => zip(a, b, width, test),
            _ => zip(a, b, width, |a, b| test(a, b).sign_extend(width)),
        },

        (_, [a], Some(count)) if let Some(shift) = shift(stem) => each(a, &|a| shift(a, count)),
        (_, [a, by], None) if let Some(shift) = shift(stem) => {
            let count = count(by[0])?;
            each(a, &|a| shift(a, count))
        }
        ("psllv" | "psrlv" | "psrav", [a, by], None) if let Some(shift) = shift(&stem[..4]) => {
            let pairs = regroup(a, width).into_iter().zip(regroup(by, width));
            pairs.map(|(a, by)| Ok(shift(a, count(by)?))).collect::<Result<_>>()?
        }
        ("prol", [a], Some(count)) => each(a, &|a| lanes::funnel_left(a, a, count % width)),
        ("pror", [a], Some(count)) => each(a, &|a| lanes::funnel_right(a, a, count % width)),
        ("pshld", [a, b], Some(count)) => zip(a, b, width, |a, b| lanes::funnel_left(a, b, count % width)),
        ("pshrd", [a, b], Some(count)) => zip(a, b, width, |a, b| lanes::funnel_right(b, a, count % width)),
        _ => return Ok(None),
    }))
}

fn logic(name: &str) -> Option<Binary> {
    Some(match name {
        "pand" | "and" => |a, b| a & b,
        "pandn" | "andn" => |a, b| !a & b,
        "por" | "or" => |a, b| a | b,
        "pxor" | "xor" => |a, b| a ^ b,
        _ => return None,
    })
}

fn binary(stem: &str) -> Option<Binary> {
    /// Two more bits hold any sum or difference, with its sign.
    fn wide(word: Word, is_signed: bool) -> Word {
        lanes::extend(word, word.bits() + 2, is_signed)
    }
    Some(match stem {
        "padd" => |a, b| a + b,
        "psub" => |a, b| a - b,
        "padds" => |a, b| saturate(wide(a, true) + wide(b, true), a.bits(), true),
        "psubs" => |a, b| saturate(wide(a, true) - wide(b, true), a.bits(), true),
        "paddus" => |a, b| saturate(wide(a, false) + wide(b, false), a.bits(), false),
        "psubus" => |a, b| a.less(b).select(Word::zero(a.bits()), a - b),
        "pminu" => |a, b| a.less(b).select(a, b),
        "pmaxu" => |a, b| a.less(b).select(b, a),
        "pmins" => |a, b| a.less_signed(b).select(a, b),
        "pmaxs" => |a, b| a.less_signed(b).select(b, a),
        "pmull" => low_product,
        "pmulh" => |a, b| high_product(a, b, true),
        "pmulhu" => |a, b| high_product(a, b, false),
        "pmulhrs" => |a, b| lanes::rounded_product(a, b).resize(16),
        // These are `pmuludq`, `pmuldq` and `pmaddwd`, whose factors are half as wide as a lane.
        "pmulud" => |a, b| product(a.resize(32), b.resize(32), false),
        "pmuld" => |a, b| product(a.resize(32), b.resize(32), true),
        "pmaddw" => {
            |a, b| product(a.resize(16), b.resize(16), true) + product(a.slice(16, 16), b.slice(16, 16), true)
        }
        _ => return None,
    })
}

/// Each of these returns one bit.
fn comparison(stem: &str) -> Option<Binary> {
    Some(match stem {
        "pcmpeq" | "pcmpequ" => equal,
        "pcmpneq" | "pcmpnequ" => |a, b| !equal(a, b),
        "pcmplt" => |a, b| a.less_signed(b),
        "pcmpnlt" => |a, b| !a.less_signed(b),
        "pcmpgt" | "pcmpnle" => |a, b| b.less_signed(a),
        "pcmple" => |a, b| !b.less_signed(a),
        "pcmpltu" => |a, b| a.less(b),
        "pcmpnltu" => |a, b| !a.less(b),
        "pcmpnleu" => |a, b| b.less(a),
        "pcmpleu" => |a, b| !b.less(a),
        "ptestm" => |a, b| !(a & b).is_zero(),
        "ptestnm" => |a, b| (a & b).is_zero(),
        _ => return None,
    })
}

fn shift(stem: &str) -> Option<Shift> {
    match stem {
        "psll" => Some(Word::shift_left),
        "psrl" => Some(Word::shift_right),
        "psra" => Some(Word::shift_right_signed),
        _ => None,
    }
}

/// Unlike a scalar shift, a vector shift uses all of its count.
fn count(word: Word) -> Result<u32> {
    Ok(Role::Count.constant(word)?.min(64) as u32)
}

/// Returns the bitwise function of `words` that `table` lists. The first word is the top bit of the index.
fn truth_table(table: u32, words: &[Word]) -> Word {
    // A constant mask on the whole function goes outside it, which keeps the zeros that it makes in sight.
    for (i, &mask) in words.iter().enumerate().skip(1).filter(|(_, word)| word.value().is_some()) {
        let bit = 1 << (words.len() - 1 - i);
        let rows = (0..1 << words.len()).filter(|row| row & bit != 0);
        if rows.clone().all(|row| table >> (row ^ bit) & 1 == 0) {
            let inner = rows.zip(0..).fold(0, |inner, (row, j)| inner | (table >> row & 1) << j);
            return mask & truth_table(inner, &[&words[..i], &words[i + 1..]].concat());
        }
    }
    let (first, rest) = (words[0], &words[1..]);
    let half = 1 << rest.len();
    let all = (1 << half) - 1;
    let (if_0, if_1) = (table & all, table >> half);
    let part = |table: u32| match rest {
        [] => Word::constant(table, 1).sign_extend(first.bits()),
        _ => truth_table(table, rest),
    };
    // Each case gives the shortest expression, which is most likely the one that the compiler started from.
    match (if_0, if_1) {
        _ if if_0 == if_1 => part(if_0),
        _ if if_0 ^ if_1 == all => first ^ part(if_0),
        (0, _) => first & part(if_1),
        (_, 0) => !first & part(if_0),
        _ if if_1 == all => first | part(if_0),
        _ if if_0 == all => !first | part(if_1),
        _ => first & part(if_1) | !first & part(if_0),
    }
}
