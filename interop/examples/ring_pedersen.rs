//! The ring-Pedersen commitment `s^x·t^r mod N` of threshold ECDSA, and a proof that one knows what it hides.
//!
//! Run it with `cargo run --release --all-features --example ring_pedersen`. A demonstration: it wipes no secrets, and
//! leaves out the proof that `s` is a power of `t`, which a prover must see before trusting the parameters.

use barrett::prime::{TopBits, random_safe_prime};
use barrett::{BarrettParams, Error, FixedBase, I3072, U1024, U2048, U3072};
use rand::CryptoRng;

/// The bits of a committed value, and of a challenge.
const VALUE: u32 = 256;
/// How many more bits a mask has than what it hides. That covers the challenge, and leaves 256 for secrecy.
const SLACK: u32 = 2 * VALUE;
/// The bits of the randomness in a commitment.
const RANDOMNESS: u32 = 2048 + VALUE;

type Base = FixedBase<32, Vec<U2048>>;

struct Parameters {
    s: Base,
    t: Base,
}

/// What a commitment hides: `x` and `r`.
type Opening = [I3072; 2];

/// Returns a uniform integer from `−2^bits` to `2^bits − 1`.
fn random_signed(bits: u32, rng: &mut impl CryptoRng) -> I3072 {
    U3072::random_bits(rng, bits + 1).cast_signed() - (I3072::ONE << bits)
}

impl Parameters {
    /// With safe primes, a random square generates the group of all squares, which has no small subgroup.
    fn generate(prime_bits: u32, rng: &mut impl CryptoRng) -> Result<Self, Error> {
        let p: U1024 = random_safe_prime(prime_bits, TopBits::Two, rng)?;
        let q: U1024 = random_safe_prime(prime_bits, TopBits::Two, rng)?;
        let n = BarrettParams::<32>::try_new(p.concatenating_mul(&q))?;
        let t = n.random_residue(rng).square();
        let s = t.pow(&U2048::random(rng));
        // A response is a mask and a smaller term, and so has one bit more.
        let table = |base, bits| FixedBase::new(&n, &base, bits + SLACK + 1, vec![U2048::ZERO; 128]);
        Ok(Self { s: table(s.to_uint(), VALUE), t: table(t.to_uint(), RANDOMNESS) })
    }

    fn commit(&self, [x, r]: &Opening) -> U2048 {
        let power = |base: &Base, exponent| base.pow_signed(exponent).expect("the bases are units");
        self.s.params().mul(&power(&self.s, x), &power(&self.t, r))
    }

    /// Returns whether `response` is in range, and opens `announcement·commitment^challenge`.
    fn verify(
        &self,
        commitment: &U2048,
        announcement: &U2048,
        challenge: &I3072,
        response: &Opening,
    ) -> bool {
        let (n, [x_bits, r_bits]) = (self.s.params(), response.map(|z| z.unsigned_abs().bit_len()));
        let power = n.pow_signed(commitment, &challenge.resize::<5>()).into_option();
        x_bits <= self.s.bits()
            && r_bits <= self.t.bits()
            && power.is_some_and(|power| self.commit(response) == n.mul(announcement, &power))
    }
}

fn demonstrate(prime_bits: u32, rng: &mut impl CryptoRng) -> Result<(), Error> {
    let parameters = Parameters::generate(prime_bits, rng)?;
    let opening = [I3072::from(-42), random_signed(RANDOMNESS, rng)];
    let masks = [VALUE, RANDOMNESS].map(|bits| random_signed(bits + SLACK, rng));
    let (commitment, announcement) = (parameters.commit(&opening), parameters.commit(&masks));

    let challenge = random_signed(VALUE - 1, rng);
    let [x, r] = [0, 1].map(|i| masks[i] + challenge * opening[i]);
    let accepts = |response| parameters.verify(&commitment, &announcement, &challenge, &response);
    assert!(accepts([x, r]), "an honest response failed");
    assert!(
        !accepts([x + I3072::ONE, r]) && !accepts([-x, r]) && !accepts([I3072::MAX, r]),
        "a false response passed"
    );
    Ok(())
}

fn main() -> Result<(), Error> {
    demonstrate(1024, &mut rand::rng())?;
    println!("committed to −42 modulo a product of two 1024-bit safe primes, and proved knowledge of it");
    Ok(())
}

#[test]
fn only_the_honest_response_passes() {
    demonstrate(256, &mut <rand::rngs::StdRng as rand::SeedableRng>::seed_from_u64(1)).unwrap();
}
