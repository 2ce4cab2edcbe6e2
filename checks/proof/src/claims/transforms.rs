//! Number-theoretic transforms, and the products of transformed polynomials, in one ring at a time.
//!
//! Each output must lie below `q`, and be congruent to the polynomial in the inputs that defines it.
//! A lane that overflows adds a multiple of a power of two, which cannot cancel modulo `q`.

use super::call::Call;
use crate::algebra::{Dyadic, Form, Interval, SAMPLES, Translator, integer};
use crate::machine::word::{Operation, Values, Word, cone, narrowed};
use crate::search::{Stuck, lanes};
use anyhow::{Context, Result, anyhow, bail, ensure};

/// The terms of the subject's `dot`. ML-KEM's takes two passes for so many.
const TERMS: usize = 4;

pub struct Ring {
    pub name: &'static str,
    pub width: u32,
    pub q: u64,
    len: usize,
    root: u64,
    is_negacyclic: bool,
}

macro_rules! rings {
    ($($name:ident: $Ntt:ident, $Prepared:ident, $Barrett:ident, $Word:ident, $len:literal, $kind:ident($q:literal, $root:literal);)*) => {
        &[$(Ring {
            name: stringify!($name),
            width: $Word::BITS,
            q: $q,
            len: $len,
            root: $root,
            is_negacyclic: matches!(stringify!($kind).as_bytes(), b"negacyclic"),
        }),*]
    };
}

pub const RINGS: &[Ring] = include!("../../subject/src/rings.rs");

impl Ring {
    fn mul(&self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.q)) as u64
    }

    fn pow(&self, base: u64, exponent: u64) -> u64 {
        (0..64).rev().fold(1, |x, i| self.mul(self.mul(x, x), if exponent >> i & 1 == 1 { base } else { 1 }))
    }

    /// Returns the coefficients of each remainder: 2 if the transform is one layer short, and else 1.
    fn degree(&self) -> usize {
        if self.is_negacyclic && self.pow(self.root, self.len as u64) == 1 { 2 } else { 1 }
    }

    /// Returns the `c` such that entry `i` of a transform is a coefficient of the remainder modulo `X^degree − c`.
    fn point(&self, i: usize) -> u64 {
        let reversed =
            ((i / self.degree()) as u64).reverse_bits() >> (64 - (self.len / self.degree()).ilog2());
        self.pow(self.root, if self.is_negacyclic { 2 * reversed + 1 } else { reversed })
    }

    /// Returns the weight of each input in each output.
    fn matrix(&self, is_inverse: bool) -> Vec<Vec<u64>> {
        let (degree, invert) = (self.degree(), |x| self.pow(x, self.q - 2));
        let mut matrix = vec![vec![0; self.len]; self.len];
        for entry in 0..self.len {
            let (mut weight, step) = match is_inverse {
                false => (1, self.point(entry)),
                true => (invert((self.len / degree) as u64), invert(self.point(entry))),
            };
            for coefficient in (entry % degree..self.len).step_by(degree) {
                let (output, input) = if is_inverse { (coefficient, entry) } else { (entry, coefficient) };
                (matrix[output][input], weight) = (weight, self.mul(weight, step));
            }
        }
        matrix
    }

    /// Returns entry `i` of the product of two transformed polynomials.
    fn product(&self, f: &[Form], g: &[Form], i: usize) -> Form {
        match (self.degree(), i % 2) {
            (1, _) => &f[i] * &g[i],
            (_, 0) => &f[i] * &g[i] + &f[i + 1] * &g[i + 1] * integer(self.point(i)),
            _ => &f[i] * &g[i - 1] + &f[i - 1] * &g[i],
        }
    }
}

pub fn prove(call: &mut Call<'_>, ring: &Ring) -> Result<()> {
    let (len, mut translator) = (ring.len, Translator::default());
    let mut polynomials = |count: usize| {
        let words: Vec<Word> = (0..count * len).map(|_| Word::unknown(ring.width)).collect();
        let address = call.allocate(words.len() as u32 * ring.width);
        call.write_words(address, &words)?;
        anyhow::Ok((address, Vec::from_iter(words.iter().map(|&word| translator.exact(word)))))
    };
    let ((out, f), (first, fs), (second, gs)) = (polynomials(1)?, polynomials(TERMS)?, polynomials(TERMS)?);
    call.run(&[out, first, second])?;
    call.expect_vectors()?;
    let outputs = call.read_words(out, len as u32, ring.width)?;

    let sum = |terms: Vec<Form>| Form::from_iter(terms.iter().flat_map(Form::terms).cloned());
    let expected: Vec<Form> = match call.case.operation {
        operation @ ("forward" | "inverse") => (ring.matrix(operation == "inverse").iter())
            .map(|row| sum(f.iter().zip(row).map(|(x, &weight)| x.clone() * integer(weight)).collect()))
            .collect(),
        "mul" | "mul_prepared" => (0..len).map(|i| ring.product(&f, &fs, i)).collect(),
        "dot" | "dot_prepared" => (0..len)
            .map(|i| sum(fs.chunks(len).zip(gs.chunks(len)).map(|(f, g)| ring.product(f, g, i)).collect()))
            .collect(),
        operation => bail!("there is no claim about {operation}"),
    };

    let q = integer(ring.q);
    let real = run_samples(&mut translator, &outputs);
    // A wrong result tells more than the facts that are missing. A planted fault must fail without this help.
    for (i, (real, expected)) in real.iter().zip(&expected).enumerate().filter(|_| !call.has_fault()) {
        let is_right = |(real, exact): (&Dyadic, Dyadic)| *real < q && (real - &exact).centered(&q).is_zero();
        if !real.iter().zip(expected.samples()).all(is_right) {
            return Err(anyhow!("output {i} is wrong for a real input").context(Stuck(outputs[i])));
        }
    }
    let simpler = narrowed(&outputs, ring.width);
    lanes::bound(&mut translator, &simpler, ring.q)?;
    for (((&word, simpler), expected), real) in outputs.iter().zip(simpler).zip(expected).zip(real) {
        let value = translator.exact(simpler);
        assert!(value.samples() == real, "a word and its form differ on a real input");
        decide(value, expected, &q).context(Stuck(word))?;
    }
    Ok(())
}

/// Returns the values of each output on the samples of the inputs.
fn run_samples(translator: &mut Translator, outputs: &[Word]) -> Vec<[Dyadic; SAMPLES]> {
    let words = cone(outputs, |_| false);
    let runs = Vec::from_iter((0..SAMPLES).map(|i| {
        Values::new(&words, |word| {
            let is_input = matches!(word.operation(), Operation::Unknown(_));
            is_input.then(|| translator.exact(word).samples()[i].to_integer().try_into().unwrap())
        })
    }));
    outputs.iter().map(|&word| std::array::from_fn(|i| integer(runs[i].of(word)))).collect()
}

/// Succeeds only if `value` is `expected mod q`.
fn decide(value: Form, expected: Form, q: &Dyadic) -> Result<()> {
    let reduced = Interval { low: integer(0), high: q - &integer(1) };
    ensure!(value.range().is_within(&reduced), "an output may not be reduced");
    let difference = value - expected;
    let fact = lanes::modulo(difference.clone(), q);
    let multiple = difference - fact.form().clone();
    let is_multiple =
        multiple.is_integer() && multiple.terms().iter().all(|term| term.1.centered(q).is_zero());
    ensure!(is_multiple && fact.is_zero(), "an output may not be congruent to its definition");
    assert!(fact.holds_on_samples(), "a real input contradicts a fact");
    Ok(())
}
