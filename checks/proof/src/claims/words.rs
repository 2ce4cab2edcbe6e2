//! Products and reductions modulo one word, alone and in slices.

use super::call::Call;
use super::exhaustive;
use super::parameters::with_top_bit;
use crate::algebra::{Bound, Constant, Dyadic, Modulus, Number, Relation, Setting, Sum, integer, two_to};
use crate::machine::Features;
use crate::machine::word::{Word, narrowed};
use crate::search::divisions::Trials;
use crate::search::stages::reduced_word;
use anyhow::{Context, Result, bail};
use std::ops::Range;

/// Returns the address of a `Barrett16` or its kin, and the symbols in it.
pub fn parameters(call: &mut Call<'_>, modulus: &Modulus) -> Result<(u64, Setting)> {
    let width = call.case.width;
    call.parameters(modulus, |_| {
        vec![(Constant::LowBits, width), (Constant::Reciprocal(2 * width), 2 * width)]
    })
}

pub fn modulus_word(call: &Call<'_>, setting: &Setting) -> Word {
    match &setting.modulus {
        Modulus::Any(_) => with_top_bit(setting.constants[0].1.words[0], call.case.width),
        Modulus::Fixed(n) => call.digits(n, call.case.width)[0],
    }
}

pub fn prove(call: &mut Call<'_>) -> Result<()> {
    let (width, operation) = (call.case.width, call.case.operation);
    let (parameters, mut setting) = parameters(call, &call.case.modulus)?;
    if operation.ends_with("_slice") {
        let (len, mut done) = (call.case.slice_len(call.program.isa), 0);
        // So few factors do not behave like a symbol, where lanes multiply by halves. Only the last element is in no lane.
        let has_halves = width == 64 && matches!(call.case.features, Features::Avx2 | Features::Ifma);
        // Nor do they where a sum follows, unless the product has 16 bits and can be found.
        let is_summed = operation == "mul_shoup_accumulate_slice"
            && (width > 16 || setting.modulus == Modulus::Fixed(integer(2)));
        if let Modulus::Fixed(n) = &setting.modulus
            && (is_summed || has_halves && operation == "mul_shoup_slice")
        {
            done = if is_summed { len } else { len - 1 };
            for factor in 0..u8::try_from(n.to_integer())? {
                prove_slice(call, parameters, setting.clone(), Some(factor), 0..done)?;
            }
        }
        return prove_slice(call, parameters, setting, None, done..len);
    }
    let (out, first) = (call.allocate(width), call.allocate(2 * width));
    let a = call.unknown(first, if operation == "reduce" { 2 * width } else { width }, Bound::None)?;
    let (second, b) = if operation.ends_with("shoup_mul") {
        fixed_factor(call, &mut setting)?
    } else {
        let address = call.allocate(width);
        (address, call.unknown(address, width, Bound::None)?)
    };
    call.run(&[parameters, out, first, second])?;

    let (input, bound) = match operation {
        "reduce" | "lazy_canonical" => (vec![(1, vec![a])], Bound::REDUCED),
        "add" => (vec![(1, vec![a]), (1, vec![b])], Bound::REDUCED),
        "sub" => (vec![(1, vec![a]), (-1, vec![b])], Bound::REDUCED),
        "mul" | "shoup_mul" => (vec![(1, vec![a, b])], Bound::REDUCED),
        "lazy_mul" | "lazy_shoup_mul" => (vec![(1, vec![a, b])], Bound::BelowShifted(1)),
        _ => bail!("there is no claim about {operation}"),
    };
    let result = call.read(out, width, bound)?;
    match &setting.modulus {
        Modulus::Fixed(n) if width == 16 && operation == "shoup_mul" => {
            try_all(&setting, n, &input, &result.with(narrowed(&result.words, width), Bound::REDUCED))
        }
        _ => claim(call, &setting, &input, result),
    }
}

fn try_all(setting: &Setting, n: &Dyadic, input: &Sum, result: &Number) -> Result<()> {
    exhaustive::prove(setting, n.to_integer().try_into()?, input, result.words[0])
}

/// Code for 16 bits works in longer registers. The junk that it leaves above a word can mislead the search.
fn claim(call: &Call<'_>, setting: &Setting, input: &Sum, result: Number) -> Result<()> {
    match call.claim(setting, input, &result, Relation::Congruent) {
        Err(_) if result.step == 16 => call.claim(
            setting,
            input,
            &Number { words: narrowed(&result.words, 16), ..result },
            Relation::Congruent,
        ),
        outcome => outcome,
    }
}

fn prove_slice(
    call: &mut Call<'_>,
    parameters: u64,
    mut setting: Setting,
    known_factor: Option<u8>,
    elements: Range<u64>,
) -> Result<()> {
    let (width, operation) = (call.case.width, call.case.operation);
    let len = call.case.slice_len(call.program.isa);
    let (xs, ys) = (call.allocate(256 * width), call.allocate(512 * width));
    let element = |slice: u64, i: u64| slice + i * u64::from(width) / 8;
    let (mut second, mut factor) = (ys, None);
    if let Some(factor) = known_factor {
        let known = call.known(&integer(factor), width)?;
        second = call.allocate(3 * width);
        call.prepare("shoup", &[parameters, second, known])?;
    } else if operation.contains("shoup") {
        let (address, number) = fixed_factor(call, &mut setting)?;
        (second, factor) = (address, Some(number));
    }
    let mut inputs: Vec<Sum> = Vec::new();
    for i in 0..len {
        let mut operand = |slice, i| call.unknown(element(slice, i), width, Bound::None);
        let (x, y, z) = (operand(xs, i)?, operand(ys, i)?, operand(ys, 256 + i)?);
        let scaled = |x| match &factor {
            Some(factor) => vec![(1, vec![x, factor.clone()])],
            None => vec![(1, vec![x]); known_factor.unwrap_or(0).into()],
        };
        inputs.push(match operation {
            "reduce_slice" => vec![(1, vec![x])],
            "add_slice" => vec![(1, vec![x]), (1, vec![y])],
            "sub_slice" => vec![(1, vec![x]), (-1, vec![y])],
            "mul_slice" => vec![(1, vec![x, y])],
            "mul_accumulate_slice" => vec![(1, vec![x]), (1, vec![y, z])],
            "mul_shoup_slice" => scaled(x),
            "mul_shoup_accumulate_slice" => [vec![(1, vec![x])], scaled(y)].concat(),
            _ => bail!("there is no claim about {operation}"),
        });
    }
    call.run(&[parameters, xs, second, len, ys])?;
    call.expect_vectors()?;
    for (input, i) in inputs.into_iter().zip(0..).filter(|(_, i)| elements.contains(i)) {
        let result = call.read(element(xs, i), width, Bound::REDUCED)?;
        let prove = |result: &Number| prove_element(call, &setting, input.clone(), result);
        // As in `claim`, the junk above a word can mislead the search. So can taking it away.
        let narrow = result.with(narrowed(&result.words, width), Bound::REDUCED);
        let [first, second] = if width == 16 { [&narrow, &result] } else { [&result, &narrow] };
        match prove(first).or_else(|error| if first == second { Err(error) } else { prove(second) }) {
            // Modulo a tiny number, other words look like a reduced operand too. So try without them.
            Err(error) if matches!(setting.modulus, Modulus::Fixed(_)) => {
                call.claim(&setting, &input, &result, Relation::Congruent).map_err(|_| error)?;
            }
            outcome => outcome?,
        }
    }
    Ok(())
}

fn prove_element(call: &Call<'_>, setting: &Setting, mut input: Sum, result: &Number) -> Result<()> {
    // Modulo a tiny number a product by a fixed factor is proved first. What is left is small enough to try.
    if let (Modulus::Fixed(_), "mul_shoup_accumulate_slice", 2..) =
        (&setting.modulus, call.case.operation, input.len())
        && let Some(reduced) = Trials::new(setting, &input[1..].to_vec(), result).remainder()
    {
        prove_terms(call, setting, input.split_off(1), &reduced)?;
        input.push((1, vec![reduced]));
    }
    prove_terms(call, setting, input, result)
}

fn prove_terms(call: &Call<'_>, setting: &Setting, mut input: Sum, result: &Number) -> Result<()> {
    reduce_operands(call, setting, &mut input, result)?;
    let is_small = |x: &Number| x.bound == Bound::REDUCED || x.step == 16;
    match &setting.modulus {
        Modulus::Fixed(n) if input.iter().flat_map(|term| &term.1).all(is_small) => {
            try_all(setting, n, &input, result)
        }
        _ => call.claim(setting, &input, result, Relation::Congruent),
    }
}

/// Replaces each operand that the code reduces by itself with what it makes of it, after proving that the two are congruent.
fn reduce_operands(call: &Call<'_>, setting: &Setting, input: &mut Sum, result: &Number) -> Result<()> {
    for x in input.iter_mut().flat_map(|term| &mut term.1).filter(|x| x.bound == Bound::None) {
        if let Some(mut reduced) = reduced_word(setting, x, result) {
            // An estimate that is seldom short looks exact.
            prove_reduction(call, setting, x.words[0], &reduced).or_else(|error| {
                reduced.bound = Bound::BelowShifted(1);
                prove_reduction(call, setting, x.words[0], &reduced).map_err(|_| error)
            })?;
            *x = reduced;
        }
    }
    Ok(())
}

/// Proves that `reduced` is congruent to the word `x`, and meets its bound.
pub fn prove_reduction(call: &Call<'_>, setting: &Setting, x: Word, reduced: &Number) -> Result<()> {
    let alone = vec![(1, vec![Number::new(vec![x], Bound::None)])];
    match &setting.modulus {
        Modulus::Fixed(n) if x.bits() == 16 && reduced.bound == Bound::REDUCED => {
            try_all(setting, n, &alone, reduced)
        }
        _ => call.claim(setting, &alone, reduced, Relation::Congruent),
    }
    .context("the reduction of an operand")
}

/// Returns the address of a `Shoup16` or its kin for any factor below `n`, and that factor.
fn fixed_factor(call: &mut Call<'_>, setting: &mut Setting) -> Result<(u64, Number)> {
    let (width, size) = (call.case.width, 3 * u64::from(call.case.width) / 8);
    let (n, example) = (&two_to(width) - &integer(59), &two_to(width - 2) + &integer(1000));
    let (model, known, address) =
        (call.construct(&n)?, call.known(&example, width)?, call.allocate(3 * width));
    call.prepare("shoup", &[model.address, address, known])?;
    let mut field = |value| call.locate(&value, width, address, size).map(|offset| address + offset);
    let (factor, ratio, modulus) =
        (field(example.clone())?, field((&example * &two_to(width)).div_floor(&n))?, field(n.clone())?);

    call.write_words(modulus, &[modulus_word(call, setting)])?;
    let factor = call.unknown(factor, width, Bound::REDUCED)?;
    setting
        .constants
        .push((Constant::Ratio(factor.clone(), width), call.unknown(ratio, width, Bound::None)?));
    Ok((address, factor))
}
