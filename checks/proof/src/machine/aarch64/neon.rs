//! NEON's arithmetic.

use super::operand::{Vector, read, register, shifted, write};
use super::shuffle;
use crate::machine::arm::{self, immediate};
use crate::machine::lanes::{bitwise, equal, extend, low_product, product, rounded_product, saturate};
use crate::machine::word::Word;
use crate::machine::{Machine, Role};
use anyhow::{Context, Result, bail};

type Binary = fn(Word, Word) -> Word;

pub fn execute(machine: &mut Machine, name: &str, operands: &[&str]) -> Result<()> {
    let source = |text: &str| match Vector::parse(text) {
        Some(vector) => Ok(vector.read(machine)),
        None if text.starts_with('#') => Ok(vec![Word::constant(immediate(text)?, 64)]),
        None => read(machine, text).map(|word| vec![word]),
    };
    let Some(to) = Vector::parse(operands[0]) else {
        let ("mov" | "fmov" | "umov" | "smov", &[to, from]) = (name, operands) else {
            bail!("there is no model of this instruction")
        };
        let word = extend(source(from)?[0], register(to)?.1, name == "smov");
        return write(machine, to, word);
    };
    let result = if let "movi" | "mvni" = name {
        let lane = shifted(machine, &operands[1..], to.width)?;
        vec![if name == "movi" { lane } else { !lane }; to.count]
    } else {
        let sources = operands[1..].iter().map(|text| source(text)).collect::<Result<Vec<_>>>()?;
        let (old, sources) = (to.read(machine), sources.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let found = shuffle::lookup(name, to, &sources).or_else(|| bitwise_operation(name, &old, &sources));
        match found.or_else(|| widening(name, &old, &sources)).or_else(|| narrowing(name, &old, &sources)) {
            Some(result) => result,
            None => same_width(name, &old, &sources)?,
        }
    };
    to.write(machine, result)
}

/// Returns one lane of a source. A single element or an immediate stands for every lane.
fn lane(source: &[Word], index: usize) -> Word {
    source[index % source.len()]
}

fn bitwise_operation(name: &str, old: &[Word], sources: &[&[Word]]) -> Option<Vec<Word>> {
    Some(match (name, sources) {
        ("mvn", [a]) => bitwise([a], |[a]| !a),
        ("and" | "bic" | "orr" | "orn" | "eor", [a, b]) => {
            bitwise([a, b], |[a, b]| arm::logic(name, a, b).expect("the name is that of a bitwise operation"))
        }
        ("bsl", [yes, no]) => bitwise([old, yes, no], choose),
        ("bit", [yes, mask]) => bitwise([mask, yes, old], choose),
        ("bif", [no, mask]) => bitwise([mask, old, no], choose),
        _ => return None,
    })
}

/// Takes each bit from `yes` where the mask has a 1. A mask of equal bits makes that a selection.
fn choose([mask, yes, no]: [Word; 3]) -> Word {
    if mask == mask.sign().sign_extend(mask.bits()) {
        mask.sign().select(yes, no)
    } else {
        mask & yes | !mask & no
    }
}

fn same_width(name: &str, old: &[Word], sources: &[&[Word]]) -> Result<Vec<Word>> {
    let width = old[0].bits();
    let count = |word: Word| Role::Count.constant(word.resize(8)).map(|count| count as u32);
    let compute = |i: usize| {
        let lanes: Vec<_> = sources.iter().map(|source| lane(source, i).resize(width)).collect();
        Ok(match (name, &lanes[..]) {
            (_, &[a, b]) if let Some(operation) = binary(name) => operation(a, b),
            (_, &[a, b]) if let Some(test) = comparison(name) => test(a, b).sign_extend(width),
            ("neg", &[a]) => -a,
            ("abs", &[a]) => a.sign().select(-a, a),
            ("mla", &[a, b]) => old[i] + low_product(a, b),
            ("mls", &[a, b]) => old[i] - low_product(a, b),
            ("shl", &[a, by]) => a.shift_left(count(by)?),
            ("ushr", &[a, by]) => a.shift_right(count(by)?),
            ("sshr", &[a, by]) => a.shift_right_signed(count(by)?),
            ("usra", &[a, by]) => old[i] + a.shift_right(count(by)?),
            ("ssra", &[a, by]) => old[i] + a.shift_right_signed(count(by)?),
            // The count is a signed byte, and a negative one shifts to the right.
            ("ushl" | "sshl", &[a, by]) => match count(by)? {
                left @ ..128 => a.shift_left(left),
                right if name == "ushl" => a.shift_right(256 - right),
                right => a.shift_right_signed(256 - right),
            },
            _ => bail!("there is no model of this instruction"),
        })
    };
    match (name, sources) {
        ("addv" | "umaxv" | "uminv", [a]) => {
            let operation = binary(name.trim_end_matches('v')).context("no operation")?;
            Ok(a.iter().copied().reduce(operation).into_iter().collect())
        }
        ("addp", _) => Ok(sources.concat().chunks(2).map(|pair| pair[0] + pair[1]).collect()),
        _ => (0..old.len()).map(compute).collect(),
    }
}

fn binary(name: &str) -> Option<Binary> {
    Some(match name {
        "add" => |a, b| a + b,
        "sub" => |a, b| a - b,
        "uqsub" => |a, b| a.less(b).select(Word::zero(a.bits()), a - b),
        "mul" => low_product,
        "umin" => |a, b| a.less(b).select(a, b),
        "umax" => |a, b| a.less(b).select(b, a),
        "smin" => |a, b| a.less_signed(b).select(a, b),
        "smax" => |a, b| a.less_signed(b).select(b, a),
        "sqdmulh" => |a, b| saturate(product(a, b, true).slice(a.bits() - 1, a.bits() + 1), a.bits(), true),
        "sqrdmulh" => |a, b| saturate(rounded_product(a, b), a.bits(), true),
        _ => return None,
    })
}

/// Each of these returns one bit.
fn comparison(name: &str) -> Option<Binary> {
    Some(match name {
        "cmeq" => equal,
        "cmhi" => |a, b| b.less(a),
        "cmhs" => |a, b| !a.less(b),
        "cmgt" => |a, b| b.less_signed(a),
        "cmge" => |a, b| !a.less_signed(b),
        "cmlt" => |a, b| a.less_signed(b),
        "cmle" => |a, b| !b.less_signed(a),
        "cmtst" => |a, b| !(a & b).is_zero(),
        _ => return None,
    })
}

/// The instructions whose result has wider lanes.
/// A name that ends in 2 takes the upper half of its narrow sources.
fn widening(name: &str, old: &[Word], sources: &[&[Word]]) -> Option<Vec<Word>> {
    let (stem, skipped) = name.strip_suffix('2').map_or((name, 0), |stem| (stem, old.len()));
    let (operation, width) = (stem.strip_prefix(['u', 's'])?, old[0].bits());
    let compute = |i: usize| {
        let widen = |source: &&[Word]| extend(lane(source, skipped + i), width, name.starts_with('s'));
        Some(match (operation, &sources.iter().map(widen).collect::<Vec<_>>()[..]) {
            ("xtl", &[a]) => a,
            ("shll", &[a, by]) => a.shift_left(by.value()? as u32),
            ("addl" | "addw", &[a, b]) => a + b,
            ("subl" | "subw", &[a, b]) => a - b,
            ("mull", &[a, b]) => a * b,
            ("mlal", &[a, b]) => old[i] + a * b,
            ("mlsl", &[a, b]) => old[i] - a * b,
            _ => return None,
        })
    };
    (0..old.len()).map(compute).collect()
}

/// The instructions whose result has narrower lanes.
/// A name that ends in 2 keeps the lower half of its destination.
fn narrowing(name: &str, old: &[Word], sources: &[&[Word]]) -> Option<Vec<Word>> {
    let (stem, kept) = name.strip_suffix('2').map_or((name, 0), |stem| (stem, old.len() / 2));
    let width = old[0].bits();
    let compute = |i: usize| match (stem, sources) {
        ("xtn", [a]) => Some(a[i].resize(width)),
        ("shrn", [a, [by]]) => Some(a[i].slice(by.value()? as u32, width)),
        ("addhn", [a, b]) => Some((a[i] + b[i]).slice(width, width)),
        ("subhn", [a, b]) => Some((a[i] - b[i]).slice(width, width)),
        _ => None,
    };
    old[..kept].iter().copied().map(Some).chain((0..old.len() - kept).map(compute)).collect()
}
