//! Vector instructions that rearrange lanes, or choose between two vectors.

use super::transfer::{block, signs};
use super::vector::{Inputs, Lookup, split_width};
use crate::machine::Role;
use crate::machine::lanes::{blend, regroup, saturate};
use crate::machine::word::Word;
use anyhow::Result;

/// Given a block of each source and the number of a lane in the whole result, returns that lane.
type Pick<'a> = &'a dyn Fn(&[Word], &[Word], usize) -> Word;

pub fn lookup(inputs: &Inputs) -> Lookup {
    if let Some(result) = within_blocks(inputs)? {
        return Ok(Some(result));
    }
    let &Inputs { name, stem, width, old, sources, immediate, .. } = inputs;
    let lanes = |vector: &[Word]| regroup(vector, width);
    Ok(Some(match (stem, sources, immediate) {
        ("pblend" | "blend", [a, b], Some(choice)) => {
            let bits: Vec<_> = (0..lanes(a).len()).map(|i| Word::constant(choice >> (i % 8), 1)).collect();
            blend(&bits, b, a)
        }
        ("pblendv" | "blendv", [a, b, choice], None) => blend(&signs(choice, width), b, a),

        ("perm", [a], Some(order)) => {
            lanes(a).chunks(4).flat_map(|four| (0..4).map(|i| four[field(order, i, 2)])).collect()
        }
        ("perm", [indices, a], None) => permute(&lanes(a), &lanes(indices))?,
        ("permi2", [a, b], None) => permute(&[lanes(a), lanes(b)].concat(), &lanes(old))?,
        ("permt2", [indices, b], None) => permute(&[lanes(old), lanes(b)].concat(), &lanes(indices))?,
        ("align", [high, low], Some(skipped)) => {
            let count = lanes(low).len();
            [lanes(low), lanes(high)].concat()[skipped as usize % count..][..count].to_vec()
        }
        (_, [a, b], Some(order)) if matches!(name, "perm2i128" | "perm2f128") => {
            let blocks = [regroup(a, 64), regroup(b, 64)].concat();
            let half = |choice: usize| match choice & 8 {
                0 => [blocks[choice % 4 * 2], blocks[choice % 4 * 2 + 1]],
                _ => [Word::zero(64); 2],
            };
            [half(field(order, 0, 4)), half(field(order, 1, 4))].concat()
        }
        // The low half of the result takes its blocks from the first source, and the high half from
        // the second.
        (_, [a, b], Some(order)) if let Some((width, count)) = block(name, "shuf") => {
            let (a, b) = (regroup(a, width), regroup(b, width));
            let blocks = a.len() / count;
            let source = |i| if i < blocks / 2 { &a } else { &b };
            (0..blocks)
                .flat_map(|i| &source(i)[field(order, i, blocks.ilog2()) * count..][..count])
                .copied()
                .collect()
        }
        _ => return Ok(None),
    }))
}

/// The instructions that treat each block of 128 bits on its own, as SSE did.
fn within_blocks(inputs: &Inputs) -> Lookup {
    let &Inputs { name, stem, width, sources, immediate, .. } = inputs;
    let (&[.., a, b] | &[a @ b]) = sources else { return Ok(None) };
    let build = |width: u32, pick: Pick| {
        let (a, b, count) = (regroup(a, width), regroup(b, width), (128 / width) as usize);
        let lane = |i: usize| pick(&a[i - i % count..][..count], &b[i - i % count..][..count], i);
        (0..b.len()).map(lane).collect()
    };
    let interleave = |width: u32, is_high: bool| {
        let count = (128 / width) as usize;
        build(width, &|a, b, i| [a, b][i % 2][(i % count + count * usize::from(is_high)) / 2])
    };
    let zero = || Word::zero(8);

    Ok(Some(match (name, immediate) {
        ("pshufd" | "permilps", Some(order)) => build(32, &|_, b, i| b[field(order, i % 4, 2)]),
        ("permilpd", Some(order)) => build(64, &|_, b, i| b[field(order, i, 1)]),
        ("shufps", Some(order)) => build(32, &|a, b, i| [a, a, b, b][i % 4][field(order, i % 4, 2)]),
        ("shufpd", Some(order)) => build(64, &|a, b, i| [a, b][i % 2][field(order, i, 1)]),
        ("pshuflw", Some(order)) => {
            build(16, &|_, b, i| b[if i % 8 < 4 { field(order, i % 4, 2) } else { i % 8 }])
        }
        ("pshufhw", Some(order)) => {
            build(16, &|_, b, i| b[if i % 8 < 4 { i % 8 } else { 4 + field(order, i % 4, 2) }])
        }
        ("movsldup", None) => build(32, &|_, b, i| b[i & 2]),
        ("movshdup", None) => build(32, &|_, b, i| b[i & 2 | 1]),
        // From memory, the narrowest form reads only one lane.
        ("movddup", None) => regroup(b, 64).into_iter().step_by(2).flat_map(|lane| [lane; 2]).collect(),

        (_, None) if matches!(stem, "unpckl" | "unpckh") => interleave(width, stem == "unpckh"),
        ("punpcklqdq" | "punpckhqdq", None) => interleave(64, name == "punpckhqdq"),
        (_, None) if let (half @ ("punpckl" | "punpckh"), width) = split_width(stem) => {
            interleave(width, half == "punpckh")
        }
        ("packsswb" | "packssdw" | "packuswb" | "packusdw", None) => {
            let (a, b, count) = (regroup(a, 2 * width), regroup(b, 2 * width), (64 / width) as usize);
            let lanes = a.chunks(count).zip(b.chunks(count)).flat_map(|(a, b)| [a, b].concat());
            lanes.map(|lane| saturate(lane, width, name.starts_with("packss"))).collect()
        }

        ("pslldq", Some(by)) => {
            build(8, &|_, b, i| (i % 16).checked_sub(by as usize).map_or_else(zero, |i| b[i]))
        }
        ("psrldq", Some(by)) => {
            build(8, &|_, b, i| b.get(i % 16 + by as usize).copied().unwrap_or_else(zero))
        }
        ("palignr", Some(by)) => {
            build(8, &|a, b, i| b.iter().chain(a).nth(i % 16 + by as usize).copied().unwrap_or_else(zero))
        }
        ("pshufb", None) => {
            let indices = regroup(b, 8).into_iter().map(|index| Role::Index.constant(index));
            let indices = indices.collect::<Result<Vec<_>>>()?;
            build(8, &|a, _, i| if indices[i] < 128 { a[indices[i] as usize % 16] } else { zero() })
        }
        _ => return Ok(None),
    }))
}

/// Returns one of the fields of `bits` bits in an immediate.
fn field(immediate: u32, index: usize, bits: u32) -> usize {
    (immediate as usize >> (index * bits as usize)) % (1 << bits)
}

/// Looks each index up in the table, by as many of its low bits as the table needs.
fn permute(table: &[Word], indices: &[Word]) -> Result<Vec<Word>> {
    indices
        .iter()
        .map(|index| Ok(table[Role::Index.constant(index.resize(table.len().ilog2()))? as usize]))
        .collect()
}
