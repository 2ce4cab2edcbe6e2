//! Holds the table in docs/kernels.md to `route`.

use super::{HAS_AVX2, HAS_IFMA, On, Public, Route, Scalar, Shape, Work, route, scalar_route};
use crate::support::skip;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

/// Lists the numbers from 1 to `most` that pass, as the page spells them.
fn spell(most: usize, passes: impl Fn(usize) -> bool) -> String {
    let passing: Vec<_> = (1..=most).filter(|&i| passes(i)).collect();
    let ranges = passing.chunk_by(|a, b| a + 1 == *b).map(|run| match *run {
        [first, .., last] if last == most => format!("from {first}"),
        [first, .., last] => format!("{first} to {last}"),
        _ => run[0].to_string(),
    });
    if passing.is_empty() { "never".into() } else { ranges.collect::<Vec<_>>().join(", ") }
}

/// Returns the cell of each row for a processor that has AVX2, and perhaps IFMA.
fn column(has_ifma: bool) -> Vec<(&'static str, String)> {
    let engine = if has_ifma { Route::Ifma(()) } else { Route::Avx2(()) };
    let of = |work, width: usize, bits: usize, is_light| {
        let public = Public { width, shape: Shape::new(bits as u32), is_light };
        route(work, public, (|| has_ifma.then_some(()), || Some(())))
    };
    let lengths = |work, is_light, wanted| spell(256, |k| of(work, k, 64 * k, is_light) == wanted);
    let counts = |work: fn(usize) -> Work, k| spell(99, |count| of(work(count), k, 64 * k, false) == engine);
    let powers = [2, 6, 20, 28, 32].map(|k| counts(Work::Powers, k));
    vec![
        ("A single product: limbs", lengths(Work::Product, false, engine)),
        ("The same with a light reduction", lengths(Work::Product, true, engine)),
        ("A power: limbs", lengths(Work::Power, false, engine)),
        ("A power in a `U4096`: limbs", spell(64, |k| of(Work::Power, 64, 64 * k, false) == engine)),
        ("A power with a light reduction", lengths(Work::Power, true, engine)),
        ("Products of slices: limbs", lengths(Work::Slice(99), false, engine)),
        ("Slices with a light reduction", lengths(Work::Slice(99), true, engine)),
        (
            "Slices in a `U256`: bits of the modulus",
            spell(256, |m| of(Work::Slice(99), 4, m, false) == engine),
        ),
        ("Slices: elements", counts(Work::Slice, 4)),
        ("`dot`: limbs", lengths(Work::Dot(99), false, engine)),
        ("`dot`: terms, for up to 4 and 6 limbs", [4, 6].map(|k| counts(Work::Dot, k)).join("; ")),
        ("Formulas and their transforms: limbs", lengths(Work::Formula(99), false, engine)),
        ("Formulas with a light reduction", lengths(Work::Formula(99), true, engine)),
        ("Formulas: rows", counts(Work::Formula, 4)),
        ("`pow_each`: limbs", lengths(Work::Powers(8), false, engine)),
        (
            "`pow_each`: powers, for up to 2, 6, 20, 28 and 32 limbs",
            if has_ifma { powers.join("; ") } else { powers[0].clone() },
        ),
        ("A `Shoup` uses its ratio: limbs", lengths(Work::Shoup, false, Route::Ratio)),
        ("A `dot` of 3 terms reduces once: limbs", lengths(Work::Dot(3), false, Route::OneReduction)),
        ("A `dot` of 4 terms reduces once: limbs", lengths(Work::Dot(4), false, Route::OneReduction)),
    ]
}

#[test]
fn the_manual_says_what_is_chosen() {
    if !(HAS_IFMA && HAS_AVX2) {
        return skip("the table of routes", "both vector engines in the build");
    }
    let rows = column(true).into_iter().zip(column(false));
    let table: String =
        rows.map(|((work, ifma), (_, avx2))| format!("| {work} | {ifma} | {avx2} |\n")).collect();
    let page = include_str!("../../../docs/kernels.md").replace('\r', "");
    assert!(page.contains(&format!("|---|---|---|\n{table}\n")), "docs/kernels.md should have:\n{table}");
}

#[test]
fn the_manual_says_which_scalar_code_runs() {
    if !HAS_AVX2 {
        return skip("the table of scalar routes", "an optimised build for x86-64");
    }
    let page = include_str!("../../../docs/kernels.md");
    for (name, wanted) in [("Inlined", Scalar::Inlined), ("Unrolled", Scalar::Unrolled)] {
        let lengths =
            |width: Option<usize>, rows| spell(256, |k| scalar_route(width.unwrap_or(k), k, rows) == wanted);
        let cells = [None, Some(16), Some(17)].map(|width| lengths(width, On::FastRows)).join(" | ");
        let row = format!("| {name} | {cells} | {} |", lengths(None, On::PortableRows));
        assert!(page.contains(&row), "docs/kernels.md should have:\n{row}");
    }
}
