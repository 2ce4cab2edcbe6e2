//! Vector instructions that copy, insert, extract, broadcast, widen or narrow.

use super::operand::Operand;
use super::vector::{Inputs, Lookup, split_width};
use crate::machine::lanes::{extend, regroup, total_bits};
use crate::machine::word::Word;

pub fn lookup(inputs: &Inputs) -> Lookup {
    let &Inputs { name, stem, width, destination, sources, immediate, .. } = inputs;
    let bits = destination.bits();
    let is_store = matches!(destination, Operand::Memory { .. });
    let lane = |vector: &[Word], width: u32, index: u32| {
        let lanes = regroup(vector, width);
        lanes[index as usize % lanes.len()]
    };
    let replace = |vector: &[Word], index: u32, new: Word| {
        let mut lanes = regroup(vector, new.bits());
        let count = lanes.len();
        lanes[index as usize % count] = new;
        lanes
    };
    let scalar_width = if name.ends_with("ss") { 32 } else { 64 };

    Ok(Some(match (name, sources, immediate) {
        ("movdqa" | "movdqu" | "movdqa64" | "movdqu64" | "movapd" | "movupd", [.., a], None) => {
            regroup(a, 64)
        }
        ("movdqa32" | "movdqu32" | "movaps" | "movups", [.., a], None) => regroup(a, 32),
        ("movdqu16", [a], None) => regroup(a, 16),
        ("movdqu8", [a], None) => regroup(a, 8),
        // The write mask does the blending.
        (_, [_, b], None) if matches!(stem, "pblendm" | "blendm") => regroup(b, width),

        ("movd" | "movq", [.., a], None) => vec![lane(a, width, 0)],
        // Between registers these merge, but a load clears the other lanes.
        ("movss" | "movsd", [a, b], None) if total_bits(b) == 128 => replace(a, 0, lane(b, scalar_width, 0)),
        ("movss" | "movsd", [.., a], None) => vec![lane(a, scalar_width, 0)],
        ("movlps" | "movlpd", [a], None) if is_store => vec![a[0]],
        ("movhps" | "movhpd", [a], None) if is_store => vec![a[1]],
        ("movlps" | "movlpd", [a, b], None) => vec![b[0], a[1]],
        ("movhps" | "movhpd" | "movlhps", [a, b], None) => vec![a[0], b[0]],
        ("movhlps", [a, b], None) => vec![b[1], a[1]],
        (_, [a], Some(index)) if stem == "pextr" || name == "extractps" => vec![lane(a, width, index)],
        (_, [a, b], Some(index)) if stem == "pinsr" => replace(a, index, lane(b, width, 0)),

        (_, [a], None) if stem == "pbroadcast" => vec![lane(a, width, 0); (bits / width) as usize],
        ("broadcastss" | "broadcastsd", [a], None) => {
            vec![lane(a, scalar_width, 0); (bits / scalar_width) as usize]
        }
        (_, [a], None) if let Some((width, count)) = block(name, "broadcast") => {
            regroup(a, width)[..count].repeat((bits / width) as usize / count)
        }
        (_, [a], Some(index)) if let Some((width, count)) = block(name, "extract") => {
            let lanes = regroup(a, width);
            lanes[index as usize * count % lanes.len()..][..count].to_vec()
        }
        (_, [a, b], Some(index)) if let Some((width, count)) = block(name, "insert") => {
            let mut lanes = regroup(a, width);
            let start = index as usize * count % lanes.len();
            lanes[start..][..count].copy_from_slice(&regroup(b, width));
            lanes
        }

        ("pmovmskb" | "movmskps" | "movmskpd", [a], None) => signs(a, width),
        ("pmovb2m" | "pmovw2m" | "pmovd2m" | "pmovq2m", [a], None) => signs(a, split_width(&name[..5]).1),
        (_, [mask], None) if stem == "pmovm2" => {
            (0..bits / width).map(|i| mask[0].bit(i).sign_extend(width)).collect()
        }
        // Names such as `pmovzxdq` and `pmovqd` end in the old width and the new.
        (_, [.., a], None) if let (kind @ ("pmovzx" | "pmovsx" | "pmov"), from) = split_width(stem) => {
            let lanes = regroup(a, from).into_iter().take((bits / width) as usize);
            lanes.map(|lane| extend(lane, width, kind == "pmovsx")).collect()
        }
        _ => return Ok(None),
    }))
}

pub fn signs(vector: &[Word], width: u32) -> Vec<Word> {
    regroup(vector, width).into_iter().map(Word::sign).collect()
}

/// Reads a name such as `inserti64x4`, and returns the width and the number of the lanes that move together.
pub fn block(name: &str, verb: &str) -> Option<(u32, usize)> {
    match name.strip_prefix(verb)?.strip_prefix(['i', 'f'])? {
        "128" | "64x2" => Some((64, 2)),
        "64x4" => Some((64, 4)),
        "32x2" => Some((32, 2)),
        "32x4" => Some((32, 4)),
        "32x8" => Some((32, 8)),
        _ => None,
    }
}
