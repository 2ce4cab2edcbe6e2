//! The signs, norms and roundings of slices of words.
//!
//! Each has a division or a product at its heart, which is proved as any other. What the code does with the outcome has no
//! products, so Z3 compares that with the definition directly.

use super::call::Call;
use super::cases::of_lengths;
use super::words::{modulus_word, parameters, prove_reduction};
use crate::algebra::{Bound, Modulus, Number, Relation, Setting, Sum, integer, prove_equal, two_to};
use crate::machine::word::{Word, cone, narrowed, replaced};
use crate::search::divisions::{Trials, last_alone};
use anyhow::{Context, Result, bail, ensure};

pub const OPERATIONS: [&str; 7] = [
    "reduce_signed_slice",
    "reduce_centered_slice",
    "norm_of_slice",
    "compress_slice",
    "decompress_slice",
    "power2round_slice",
    "decompose_slice",
];

/// One position of the slices.
struct Element {
    input: Word,
    /// What took the input's place, and what the second slice got.
    outputs: [Word; 2],
}

pub fn prove(call: &mut Call<'_>) -> Result<()> {
    let (width, bits) = (call.case.width, call.case.modulus.bits());
    let (address, setting) = parameters(call, &call.case.modulus)?;
    let mut counts = vec![0, 1.min(bits - 1), bits / 2, bits - 1];
    // ML-KEM's and ML-DSA's.
    counts.extend(
        [(12, 4), (12, 5), (12, 10), (23, 13)].iter().filter(|pair| pair.0 == bits).map(|pair| pair.1),
    );
    counts.sort_unstable();
    counts.dedup();
    match call.case.operation {
        "reduce_signed_slice" => each(call, address, 0, &setting, |stages, x| stages.lift(x)),
        "reduce_centered_slice" => each(call, address, 0, &setting, |stages, x| stages.center(x)),
        "norm_of_slice" => norm(call, address, &setting),
        "compress_slice" => counts.into_iter().try_for_each(|d| {
            each(call, address, d.into(), &setting, |stages, x| stages.compress(x, d))
                .context(format!("{d} bits"))
        }),
        "decompress_slice" => counts.into_iter().try_for_each(|d| {
            each(call, address, d.into(), &setting, |stages, x| stages.decompress(x, d))
                .context(format!("{d} bits"))
        }),
        "power2round_slice" => counts.into_iter().try_for_each(|d| {
            let step = Setting { modulus: Modulus::Fixed(two_to(d)), is_word: true, constants: Vec::new() };
            each(call, address, d.into(), &setting, |stages, x| stages.split(x, &step, false))
                .context(format!("{d} bits"))
        }),
        "decompose_slice" => {
            // ML-DSA's steps have 18 and 19 bits.
            let lengths = if bits == 23 { vec![18, 19] } else { vec![bits / 2, bits - 1] };
            of_lengths(lengths.into_iter().filter(|&bits| bits > 0)).iter().try_for_each(|step| {
                let (second, step) = parameters(call, step)?;
                each(call, address, second, &setting, |stages, x| stages.split(x, &step, true))
                    .context(format!("a step of {} bits", step.modulus.bits()))
            })
        }
        operation => bail!("there is no claim about {operation} of {width} bits"),
    }
}

/// Runs the call on any words, with one more argument. Their low `own_bits`, if any, are an unknown of their own.
fn run(call: &mut Call<'_>, parameters: u64, argument: u64, own_bits: u32) -> Result<Vec<Element>> {
    let (width, len) = (call.case.width, call.case.slice_len(call.program.isa));
    let [first, second] = [0; 2].map(|_| call.allocate(256 * width));
    let inputs = Vec::from_iter((0..len).map(|_| match own_bits {
        0 => Word::unknown(width),
        _ => Word::unknown(own_bits).join(Word::unknown(width - own_bits)),
    }));
    call.write_words(first, &inputs)?;
    call.run(&[parameters, first, second, len, argument])?;
    call.expect_vectors()?;
    let (first, second) =
        (call.read_words(first, len as u32, width)?, call.read_words(second, len as u32, width)?);
    let element = |(input, (first, second))| {
        // Code for shorter words works in longer registers, and leaves junk above them.
        let outputs = if width < 64 { narrowed(&[first, second], width) } else { vec![first, second] };
        Element { input, outputs: [outputs[0], outputs[1]] }
    };
    Ok(inputs.into_iter().zip(first.into_iter().zip(second)).map(element).collect())
}

fn each(
    call: &mut Call<'_>,
    parameters: u64,
    argument: u64,
    setting: &Setting,
    prove: impl Fn(Stages<'_>, &Element) -> Result<()>,
) -> Result<()> {
    let own_bits = if call.case.operation == "decompress_slice" { argument as u32 } else { 0 };
    run(call, parameters, argument, own_bits)?
        .iter()
        .try_for_each(|element| prove(Stages::new(call, setting), element))
}

fn norm(call: &mut Call<'_>, parameters: u64, setting: &Setting) -> Result<()> {
    let address = call.allocate(call.case.width);
    let bound = call.unknown(address, call.case.width, Bound::None)?.words[0];
    let elements = run(call, parameters, address, 0)?;
    let (answer, mut all, mut last) = (
        narrowed(&elements[0].outputs[1..], call.case.width)[0],
        Word::constant(1u8, 1),
        Stages::new(call, setting),
    );
    let inputs = Vec::from_iter(elements.iter().map(|element| element.input));
    for &input in &inputs {
        let (verdict, mut stages) = (
            last_alone(answer, input, &inputs).context("a word is not looked at")?,
            Stages::new(call, setting),
        );
        let x = stages.remainder(input, &[verdict])?;
        stages.finish(&[(verdict.sign(), x.less(bound) | (stages.n - x).less(bound))])?;
        last.cuts.push(verdict);
        all = all & verdict.sign();
    }
    last.finish(&[(answer, all.resize(answer.bits()))])
}

/// Returns the sum whose one term is a multiple of `x`.
fn alone(x: Word, multiple: i128) -> Sum {
    vec![(multiple, vec![Number::new(vec![x], Bound::None)])]
}

/// The stages of one result that are proved so far.
struct Stages<'a> {
    call: &'a Call<'a>,
    setting: &'a Setting,
    n: Word,
    /// The words that a stage ends in, which Z3 does not look behind.
    cuts: Vec<Word>,
    /// A bit that the stages have shown to be 1.
    known: Word,
}

impl<'a> Stages<'a> {
    fn new(call: &'a Call<'a>, setting: &'a Setting) -> Self {
        Self {
            call,
            setting,
            n: modulus_word(call, setting),
            cuts: Vec::new(),
            known: Word::constant(1u8, 1),
        }
    }

    fn constant(&self, value: u8) -> Word {
        Word::constant(value, self.n.bits())
    }

    fn trials(&self, by: &Setting, input: &Sum, results: &[Word]) -> Trials {
        Trials::new(by, input, &Number::of_digits(results.to_vec(), self.n.bits(), Bound::None))
    }

    fn lift(mut self, &Element { input, outputs: [_, mut result] }: &Element) -> Result<()> {
        // A negative x is −1 − !x.
        let (magnitude, ones) = (input.sign().select(!input, input), &two_to(input.bits()) - &integer(1));
        let trials = self.trials(self.setting, &alone(input, 1), &[result]);
        let word = trials.equal_to(|x, _| x.clone().min(&ones - x)).context("no word holds the magnitude")?;
        ensure!(word.bits() <= input.bits(), "the magnitude is wider than a word");
        self.finish(&[(word.resize(input.bits()), magnitude)])?;
        // The compiler may also make its complement straight from the input. Where n fills the word, the remainder's looks the same.
        let is_apart = |x: &Word| x.bits() == word.bits() && !cone(&[*x], |_| false).contains(&word);
        if let Some(complement) = trials.equal_to(|x, _| x.clone().max(&ones - x)).filter(is_apart) {
            self.finish(&[(complement, !word)])?;
            result = replaced(result, &[(word, word), (complement, !word)]);
        }
        let rest = self.remainder(word, &[result])?;
        self.finish(&[(result, input.sign().select(self.n - self.constant(1) - rest, rest))])
    }

    fn center(mut self, &Element { input, outputs: [_, result] }: &Element) -> Result<()> {
        let x = self.remainder(input, &[result])?;
        self.finish(&[(result, self.n.shift_right(1).less(x).select(x - self.n, x))])
    }

    fn compress(mut self, &Element { input, outputs: [result, _] }: &Element, d: u32) -> Result<()> {
        if d == 0 {
            return self.finish(&[(result, self.constant(0))]);
        }
        let [quotient, rest] = self.divide(self.setting, &alone(input, 1 << d), &[result])?;
        // Twice the remainder reaches n just if the remainder is above ⌊(n − 1)/2⌋.
        let rounded = quotient + (self.n - self.constant(1)).shift_right(1).less(rest).resize(rest.bits());
        self.finish(&[(result, rounded.slice(0, d).resize(result.bits()))])
    }

    fn decompress(self, &Element { input, outputs: [result, _] }: &Element, d: u32) -> Result<()> {
        if d == 0 {
            return self.finish(&[(result, self.constant(0))]);
        }
        self.call.claim(
            self.setting,
            &alone(input.slice(0, d), 1),
            &Number::new(vec![result], Bound::None),
            Relation::Share(d),
        )
    }

    /// Power2Round, or Decompose if it `wraps`.
    fn split(mut self, &Element { input, outputs }: &Element, by: &Setting, wraps: bool) -> Result<()> {
        let (n, step, x) = (self.n, modulus_word(self.call, by), self.remainder(input, &outputs)?);
        let dividend = self.cuts[0];
        ensure!(dividend.resize(n.bits()) == x, "no word holds the exact remainder");
        let [quotient, rest] = self.divide(by, &alone(dividend, 1), &outputs)?;
        let is_up = step.shift_right(1).less(rest);
        let (high, low) = (quotient + is_up.resize(n.bits()), is_up.select(rest - step, rest));
        // x − low is at least 0 and below n + step/2, so it differs from n − 1 by less than a word can hold.
        let wraps = Word::constant(wraps, 1) & (n - self.constant(1) - x + low).is_zero();
        // Then low − 1 is x − n.
        let parts =
            [wraps.select(self.constant(0), high), wraps.select(x, is_up.select(rest - step + n, rest))];
        self.finish(&[(outputs[0], parts[0]), (outputs[1], parts[1])])
    }

    /// Returns `x mod n`, in terms of a word that the code computes on its way to the `results`.
    fn remainder(&mut self, x: Word, results: &[Word]) -> Result<Word> {
        let rest = self
            .trials(self.setting, &alone(x, 1), results)
            .remainder()
            .context("no word holds the remainder")?;
        prove_reduction(self.call, self.setting, x, &rest)?;
        Ok(self.cut(&rest, self.n).1)
    }

    /// Returns the quotient and the remainder of `input`, in terms of two such words.
    fn divide(&mut self, by: &Setting, input: &Sum, results: &[Word]) -> Result<[Word; 2]> {
        let [quotient, rest] =
            self.trials(by, input, results).division().context("no words hold the division")?;
        let below = |shift| {
            let rest = Number::of_digits(vec![rest], self.n.bits(), Bound::BelowShifted(shift));
            self.call.claim(by, input, &rest, Relation::Remainder(quotient)).map(|()| rest)
        };
        ensure!(quotient.bits() <= self.n.bits(), "the quotient is wider than a word");
        let rest = below(0).or_else(|_| below(1))?;
        let (is_short, rest) = self.cut(&rest, modulus_word(self.call, by));
        self.cuts.extend(quotient.value().is_none().then_some(quotient));
        Ok([quotient.resize(rest.bits()) + is_short.resize(rest.bits()), rest])
    }

    /// Ends a stage at a word that has been proved to be below `n` or `2n`. Returns whether it reaches `n`, and its remainder.
    fn cut(&mut self, rest: &Number, n: Word) -> (Word, Word) {
        let word = rest.words[0].resize(n.bits());
        let is_known = rest.words.len() == 1
            && rest.words[0].bits() <= n.bits()
            && matches!(rest.bound, Bound::BelowShifted(0 | 1));
        assert!(is_known, "a stage ends in something else than one word below 2n");
        let is_over = if rest.bound == Bound::REDUCED { Word::zero(1) } else { !word.less(n) };
        let exact = is_over.select(word - n, word);
        self.cuts.push(rest.words[0]);
        self.known = self.known & exact.less(n);
        (is_over, exact)
    }

    /// Succeeds only if the words of each pair are equal, given the stages.
    fn finish(&self, pairs: &[(Word, Word)]) -> Result<()> {
        let no_modulus =
            Setting { modulus: Modulus::Fixed(integer(1)), is_word: true, constants: Vec::new() };
        let unknowns = Vec::from_iter(self.cuts.iter().map(|&cut| (cut, Word::unknown(cut.bits()))));
        for &(found, right) in pairs {
            let zero = Word::zero(found.bits());
            let difference = replaced(self.known.select(found - right, zero), &unknowns);
            // Z3 follows sums far faster as integers, but only bit by bit can it follow every trick of the compiler.
            let is_zero = self.call.claim(
                &no_modulus,
                &Sum::new(),
                &Number::new(vec![difference], Bound::None),
                Relation::Equal,
            );
            is_zero
                .or_else(|_| prove_equal(&[(difference, zero)], &Default::default()))
                .context("the last step")?;
        }
        Ok(())
    }
}
