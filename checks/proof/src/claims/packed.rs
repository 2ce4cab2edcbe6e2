//! The operations of `packed`, on any operands within their bounds, and its conversions to lanes and back.
//!
//! A packed value holds its digits, a bound in multiples of `n`, and whether its digits are clean. The run stops around the
//! subject's one operation. There the operands are replaced with symbols for any digits that meet some such description, and the
//! result is proved to meet the description that the code gave it. So every value of a formula meets its own.

use super::call::Call;
use super::products::shoup_places;
use crate::algebra::{Bound, Constant, Interval, Modulus, Number, Relation, Setting, Sum, integer, two_to};
use crate::machine::word::Word;
use crate::machine::{Event, Features};
use crate::search::stages::Finder;
use anyhow::{Context, Result, bail, ensure};

/// In the order of the subject's `operate`.
pub const OPERATIONS: [&str; 11] = [
    "packed_add",
    "packed_sub",
    "packed_neg",
    "packed_mul",
    "packed_square",
    "packed_shoup_mul",
    "packed_constant_mul",
    "packed_dot_of_2",
    "packed_dot_of_3",
    "packed_select",
    "packed_conversions",
];

/// A bound, and whether the digits are clean.
type Description = (u32, bool);

/// How an engine holds the values of one modulus. docs/bounds.md derives this.
struct Layout {
    lanes: u64,
    bits: u32,
    digits: u64,
    /// The largest bound.
    limit: u32,
}

impl Layout {
    fn of(call: &Call<'_>) -> Self {
        let ((lanes, bits), m) =
            (if call.case.features == Features::Ifma { (8, 52) } else { (4, 29) }, call.case.modulus.bits());
        let digits = (m + 4).div_ceil(bits);
        Self { lanes, bits, digits: digits.into(), limit: 1 << (bits * digits - m - 1).min(6) }
    }

    /// After the digits, the description and the position on the stack are each padded to a vector.
    fn size(&self) -> u64 {
        8 * self.lanes * (self.digits + 2)
    }

    /// Returns the number in each lane of the value at an address, with what that value says about them.
    fn read(&self, call: &mut Call<'_>, address: u64) -> Result<Vec<Number>> {
        let mut field = |offset, bits| {
            let word = call.machine.memory.read(address + 8 * self.lanes * self.digits + offset, bits)?;
            word.value().context("a bound depends on an operand")
        };
        let (bound, is_clean) = (field(0, 32)? as u32, field(4, 8)? == 1);
        ensure!(
            bound <= self.limit && (is_clean || bound > 1),
            "a value has the bound {bound}, which was not proved"
        );
        let words = call.read_words(address, (self.lanes * self.digits) as u32, 64)?;
        let lane = |lane| words.iter().copied().skip(lane).step_by(self.lanes as usize).collect();
        let clean =
            (0..self.lanes as usize).map(|i| Number::of_digits(lane(i), self.bits, Bound::Below(bound)));
        if is_clean {
            return Ok(clean.collect());
        }
        // A difference gains multiples of the digits of n, so those shift the range of its own.
        let Modulus::Fixed(n) = &call.case.modulus else { bail!("a packed value needs a fixed modulus") };
        let (base, bound) = (two_to(self.bits), integer(bound));
        let digit =
            |i: u64| integer(n.to_integer() >> (i as usize * self.bits as usize) & (base.to_integer() - 1));
        let lows: Vec<_> = (0..self.digits).map(|i| &(&(&digit(i) + &integer(1)) - &base) * &bound).collect();
        let digits = Interval { low: -&(&base * &bound), high: &(&base - &integer(1)) * &bound };
        Ok(clean.map(|number| Number { digits: digits.clone(), lows: lows.clone(), ..number }).collect())
    }

    /// Puts a value of this description at an address. `digit` gets a lane.
    fn write(
        &self,
        call: &mut Call<'_>,
        address: u64,
        (bound, is_clean): Description,
        digit: impl Fn(u64) -> Word,
    ) -> Result<Vec<Number>> {
        let digits = (0..self.lanes * self.digits).map(|i| digit(i % self.lanes));
        call.write_words(address, &digits.collect::<Vec<_>>())?;
        let end = address + 8 * self.lanes * self.digits;
        call.machine.memory.write(end, Word::constant(bound, 32))?;
        call.machine.memory.write(end + 4, Word::constant(is_clean, 8))?;
        self.read(call, address)
    }

    /// Returns the address of a `Shoup` for any factor below `n`, and that factor in digits.
    ///
    /// The top `D` digits of its ratio are the ratio for `β^D`, and the bits below them may be anything.
    fn fixed_factor(&self, call: &mut Call<'_>, setting: &mut Setting) -> Result<(u64, Number)> {
        let ([address, factor, ratio], width, span) =
            (shoup_places(call)?, call.case.width, self.bits * self.digits as u32);
        let mut in_digits = |address, width: u32, start: u32, bound| {
            let lengths = (0..self.digits as u32).map(|i| (width - start - self.bits * i).min(self.bits));
            let digits: Vec<Word> = lengths.map(Word::unknown).collect();
            let pieces = [&[Word::unknown(start.max(1))][..start.min(1) as usize], &digits].concat();
            let bits: Vec<(Word, u32)> =
                pieces.iter().flat_map(|&piece| (0..piece.bits()).map(move |i| (piece, i))).collect();
            let limb = |bits: &[(Word, u32)]| {
                let runs =
                    bits.chunk_by(|a, b| a.0 == b.0).map(|run| run[0].0.slice(run[0].1, run.len() as u32));
                runs.reduce(Word::join).unwrap().resize(64)
            };
            let limbs = bits.chunks(64).map(limb).chain(std::iter::repeat(Word::zero(64)));
            call.write_words(address, &limbs.take(width as usize / 64).collect::<Vec<_>>())?;
            anyhow::Ok(Number::of_digits(digits, self.bits, bound))
        };
        let factor = in_digits(factor, width, 0, Bound::REDUCED)?;
        let ratio = in_digits(ratio, width + 64, width + 64 - span, Bound::None)?;
        setting.constants.push((Constant::Ratio(factor.clone(), span), ratio));
        Ok((address, factor))
    }

    /// Returns the operands to try: for each way through an operation, the weakest that take it.
    fn descriptions(&self, operation: &str) -> Vec<Vec<Description>> {
        let (limit, half) = (self.limit, self.limit / 2);
        let (dirty, clean) = ((limit, false), (limit, true));
        match operation {
            "add" | "sub" => vec![
                vec![dirty; 2],
                vec![(half, false); 2],
                vec![(1, true), (limit - 1, false)],
                vec![(1, true), dirty],
            ],
            "neg" => vec![vec![dirty], vec![(limit - 1, false)]],
            "mul" => vec![vec![dirty, clean], vec![clean, dirty]],
            "dot_of_2" => vec![vec![dirty, clean, clean, dirty]],
            // One step takes all of these.
            "dot_of_3" => vec![vec![clean, (half, true), (half, true), clean, clean, clean]],
            "select" => vec![vec![(half, false), clean]],
            "conversions" => {
                vec![vec![dirty], vec![clean], vec![(2, true)], vec![(2, false)], vec![(1, true)]]
            }
            _ => vec![vec![dirty], vec![clean]],
        }
    }
}

pub fn prove(call: &mut Call<'_>) -> Result<()> {
    let layout = Layout::of(call);
    for operands in layout.descriptions(&call.case.operation["packed_".len()..]) {
        prove_one(call, &layout, &operands).with_context(|| format!("for operands {operands:?}"))?;
    }
    Ok(())
}

fn prove_one(call: &mut Call<'_>, layout: &Layout, descriptions: &[Description]) -> Result<()> {
    let (width, operation) = (call.case.width, &call.case.operation["packed_".len()..]);
    let (_, setting) = call.barrett_params()?;
    let mut with_ratio = setting.clone();
    let (fixed, factor) = layout.fixed_factor(call, &mut with_ratio)?;
    let rows = call.allocate(16 * width);
    let row = |i: u64| rows + i * u64::from(width / 8);
    let inputs =
        (0..layout.lanes).map(|i| call.unknown(row(i), width, Bound::REDUCED)).collect::<Result<Vec<_>>>()?;

    let (mut loaded, mut operands, mut results, mut open) = (Vec::new(), Vec::new(), Vec::new(), None);
    let index = OPERATIONS.iter().position(|name| *name == call.case.operation).unwrap();
    call.run_watching(&[rows, layout.lanes, index as u64, fixed], |call, event| {
        if matches!(event, Event::Called)
            && call.program.function_at(call.machine.pc).ends_with("packed::operate")
        {
            let [values, size] = [0, 1].map(|i| call.machine.argument(i).value().unwrap_or(0) as u64);
            ensure!(size == layout.size(), "no vector kernel ran");
            loaded = layout.read(call, values)?;
            for (&description, i) in descriptions.iter().zip(0..) {
                operands.push(layout.write(call, values + i * size, description, |_| Word::unknown(64))?);
            }
            if operation == "select" {
                // The even lanes are 0.
                layout.write(call, values + 2 * size, (1, true), |lane| Word::constant(lane % 2, 64))?;
            }
            open = Some((call.machine.stack_pointer(), values));
        } else if let Some((_, values)) = open.take_if(|open| call.machine.stack_pointer() > open.0) {
            results = layout.read(call, values)?;
        }
        Ok(())
    })?;
    ensure!(!results.is_empty(), "the operation did not run");

    let claim = |call: &Call<'_>, setting: &Setting, input: Sum, result| {
        call.claim(setting, &input, result, Relation::Congruent)
    };
    for lane in 0..layout.lanes as usize {
        let mut xs: Vec<Number> = operands.iter().map(|lanes| lanes[lane].clone()).collect();
        if !["add", "sub", "neg", "select", "conversions"].contains(&operation) {
            xs = xs.into_iter().map(|x| carried(call, &setting, x, &results[lane])).collect::<Result<_>>()?;
        }
        let x = |i: usize| xs[i].clone();
        let input = match operation {
            "add" => vec![(1, vec![x(0)]), (1, vec![x(1)])],
            "sub" => vec![(1, vec![x(0)]), (-1, vec![x(1)])],
            "neg" => vec![(-1, vec![x(0)])],
            "mul" => vec![(1, vec![x(0), x(1)])],
            "square" => vec![(1, vec![x(0), x(0)])],
            "shoup_mul" | "constant_mul" => vec![(1, vec![x(0), factor.clone()])],
            "select" => vec![(1, vec![x(lane % 2)])],
            "conversions" => {
                claim(call, &setting, vec![(1, vec![inputs[lane].clone()])], &loaded[lane])
                    .context("the conversion to lanes")?;
                let stored = call.read(row(8 + lane as u64), width, Bound::REDUCED)?;
                call.claim(&setting, &vec![(1, vec![x(0)])], &stored, Relation::Congruent)?;
                continue;
            }
            _ => (0..operands.len() / 2).map(|i| (1, vec![x(i), x(operands.len() / 2 + i)])).collect(),
        };
        claim(call, if operation == "shoup_mul" { &with_ratio } else { &setting }, input, &results[lane])?;
    }
    Ok(())
}

/// Returns the clean digits that the code makes of an operand on its way to `result`, after proving that they have its value.
fn carried(call: &Call<'_>, setting: &Setting, x: Number, result: &Number) -> Result<Number> {
    if x.lows.is_empty() {
        return Ok(x);
    }
    let input = vec![(1, vec![x.clone()])];
    let words = Finder::new(setting, &input, result).input(x.words.len(), x.step, false);
    let clean =
        Number::of_digits(words.context("not proved: no words hold the carried digits")?, x.step, x.bound);
    call.claim(setting, &input, &clean, Relation::Equal).context("the carry pass")?;
    Ok(clean)
}
