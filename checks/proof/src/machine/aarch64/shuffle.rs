//! NEON's moves and rearrangements of lanes.

use super::operand::Vector;
use crate::machine::word::Word;

/// Returns the result, or `None` if the instruction is of another kind.
pub fn lookup(name: &str, to: Vector, sources: &[&[Word]]) -> Option<Vec<Word>> {
    let (count, second) = (to.count, usize::from(name.ends_with('2')));
    let build = |lane: &dyn Fn(usize) -> Word| (0..count).map(lane).collect();
    Some(match (name, sources) {
        ("mov" | "fmov", [a]) if a.len() == count => build(&|i| a[i].resize(to.width)),
        ("dup", [[a]]) => vec![a.resize(to.width); count],
        ("ext", [a, b, [skipped]]) => [*a, *b].concat()[skipped.value()? as usize..][..count].to_vec(),
        ("zip1" | "zip2", [a, b]) => build(&|i| [a, b][i % 2][(i + second * count) / 2]),
        ("uzp1" | "uzp2", [a, b]) => [*a, *b].concat().into_iter().skip(second).step_by(2).collect(),
        ("trn1" | "trn2", [a, b]) => build(&|i| [a, b][i % 2][i - i % 2 + second]),
        ("rev32", [a]) => build(&|i| a[i ^ (32 / to.width as usize - 1)]),
        ("rev64", [a]) => build(&|i| a[i ^ (64 / to.width as usize - 1)]),
        _ => return None,
    })
}
