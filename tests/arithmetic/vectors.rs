//! BoringSSL's big-number vectors, which are not part of this package.
//!
//! Set `BARRETT_VECTORS` to a folder of its `*_tests.txt` files, and run the ignored tests.

use crate::{big, params, uint};
use barrett::Uint;
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

/// The lines of one test. The first names the operation.
struct Stanza<'a>(Vec<(&'a str, BigInt)>);

type Verify = fn(&Stanza);

impl Stanza<'_> {
    fn get(&self, key: &str) -> &BigInt {
        &self.0.iter().find(|(name, _)| *name == key).unwrap_or_else(|| panic!("no {key} in {:x?}", self.0)).1
    }

    fn verify<const L: usize>(&self) {
        let (operation, answer) = (self.0[0].0, &self.0[0].1);
        let magnitude = |key| uint::<L>(self.get(key).magnitude());
        let negative = |key| self.get(key).sign() == Sign::Minus;
        let twos_complement =
            |key| if negative(key) { magnitude(key).wrapping_neg() } else { magnitude(key) };
        let modulus = |key| params::<L>(self.get(key).magnitude());
        let reduced = |key, n| if negative(key) { modulus(n).neg(&magnitude(key)) } else { magnitude(key) };
        let shift = || u32::try_from(self.get("N")).unwrap();
        let result = match operation {
            "Sum" => {
                return assert_eq!(
                    twos_complement("A").wrapping_add(&twos_complement("B")),
                    twos_complement("Sum")
                );
            }
            "LShift1" => magnitude("A") << 1,
            "LShift" => magnitude("A") << shift(),
            "RShift" => magnitude("A") >> shift(),
            "Square" => magnitude("A").widening_square().0,
            "Product" => magnitude("A") * magnitude("B"),
            "Quotient" => {
                let expected = (magnitude("Quotient"), magnitude("Remainder"));
                assert_eq!(modulus("B").div_rem(&magnitude("A")), expected);
                return assert_eq!(magnitude("A").div_rem(&magnitude("B")), expected);
            }
            "GCD" => magnitude("A").gcd(&magnitude("B")),
            "Exp" => params(&big(Uint::<L>::MAX)).pow(&magnitude("A"), &magnitude("E")),
            "ModMul" => modulus("M").mul(&reduced("A", "M"), &reduced("B", "M")),
            "ModSquare" => modulus("M").square(&magnitude("A")),
            "ModExp" => {
                let (p, base) = (modulus("M"), reduced("A", "M"));
                assert_eq!(p.pow_vartime(&base, &magnitude("E")), magnitude("ModExp"));
                p.pow(&base, &magnitude("E"))
            }
            "ModInv" => modulus("M").invert(&reduced("A", "M")).unwrap(),
            "ModSqrt" => {
                let (p, either) = (modulus("P"), magnitude(operation));
                return assert_eq!(p.sqrt(&reduced("A", "P")).unwrap(), either.min(p.neg(&either)));
            }
            "NotModSquare" => {
                return assert_eq!(modulus("P").sqrt(&reduced(operation, "P")).into_option(), None);
            }
            _ => panic!("unknown operation {operation}"),
        };
        assert_eq!(big::<L>(result), BigUint::clone(answer.magnitude()), "{:x?}", self.0);
    }
}

fn stanzas(text: &str) -> impl Iterator<Item = Stanza<'_>> {
    fn field(line: &str) -> Option<(&str, BigInt)> {
        let (key, value) = line.split_once(" = ").filter(|_| !line.starts_with('#'))?;
        Some((key, BigInt::parse_bytes(value.trim().as_bytes(), 16).unwrap()))
    }
    text.split("\n\n")
        .map(|block| Stanza(block.lines().filter_map(field).collect()))
        .filter(|stanza| !stanza.0.is_empty())
}

#[test]
#[ignore = "needs BARRETT_VECTORS"]
fn boringssl() {
    let folder = std::env::var("BARRETT_VECTORS").expect("BARRETT_VECTORS names the folder");
    let mut count = 0;
    for name in
        ["exp", "gcd", "mod_exp", "mod_inv", "mod_mul", "mod_sqrt", "product", "quotient", "shift", "sum"]
    {
        for stanza in stanzas(&std::fs::read_to_string(format!("{folder}/{name}_tests.txt")).unwrap()) {
            let limbs =
                Integer::div_ceil(&stanza.0.iter().map(|(_, value)| value.bits()).max().unwrap(), &64);
            let widths: [(u64, Verify); 7] = [
                (1, |s| s.verify::<1>()),
                (4, |s| s.verify::<4>()),
                (9, |s| s.verify::<9>()),
                (16, |s| s.verify::<16>()),
                (32, |s| s.verify::<32>()),
                (64, |s| s.verify::<64>()),
                (128, |s| s.verify::<128>()),
            ];
            // The narrowest type that fits, and the next, in which the modulus is short.
            let first = widths.iter().position(|&(width, _)| width >= limbs).unwrap();
            widths[first..].iter().take(2).for_each(|(_, verify)| verify(&stanza));
            count += 1;
        }
    }
    assert_eq!(count, 2755);
}
