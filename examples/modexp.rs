//! Ethereum's modular exponentiation (EIP-198), for numbers of up to 1,024 bytes, which is the limit of EIP-7823.
//!
//! ```text
//! cargo run --release --example modexp           # the first example of EIP-198
//! cargo run --release --example modexp -- HEX    # your own call data
//! ```
//!
//! The call data is three lengths of 32 bytes each, then a base, an exponent and a modulus of those lengths. All
//! are big-endian and public, and missing bytes count as zeros.

use barrett::{BarrettParams, U256, U8192, Uint};
use std::process::ExitCode;

/// 3 to the power `p − 1`, modulo secp256k1's prime `p`.
const FERMAT: &str = "0000000000000000000000000000000000000000000000000000000000000001\
                      0000000000000000000000000000000000000000000000000000000000000020\
                      0000000000000000000000000000000000000000000000000000000000000020\
                      03\
                      fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2e\
                      fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f";

/// Returns the power, in as many bytes as the modulus was given in.
pub fn modexp(mut call_data: &[u8]) -> Result<Vec<u8>, String> {
    let mut take = |out: &mut [u8]| {
        let present;
        (present, call_data) = call_data.split_at(out.len().min(call_data.len()));
        out[..present.len()].copy_from_slice(present);
    };
    let mut length = |name| {
        let mut bytes = [0; 32];
        take(&mut bytes);
        let len = usize::try_from(U256::from_be_bytes(&bytes)).ok().filter(|&len| len <= U8192::BYTES);
        len.ok_or_else(|| format!("the {name} has more than 1,024 bytes"))
    };
    let lengths = [length("base")?, length("exponent")?, length("modulus")?];
    let mut numbers = vec![0; lengths.iter().sum()];
    take(&mut numbers);

    // The products follow the length of the modulus, but each copy and each wipe takes the whole type. So short numbers get a short one.
    match lengths.into_iter().max() {
        Some(..=32) => power::<4>(&mut numbers, lengths),
        Some(..=128) => power::<16>(&mut numbers, lengths),
        _ => power::<128>(&mut numbers, lengths),
    }
    numbers.drain(..lengths[0] + lengths[1]);
    Ok(numbers)
}

/// Replaces the modulus, which is the last of the three `numbers`, with the power.
fn power<const LIMBS: usize>(numbers: &mut [u8], [base_len, exponent_len, _]: [usize; 3]) {
    let (operands, n) = numbers.split_at_mut(base_len + exponent_len);
    let read = |bytes: &[u8]| Uint::<LIMBS>::from_be_slice(bytes).expect("the type holds the longest number");
    // The only modulus that is refused is 0, for which the standard asks for zeros.
    if let Ok(p) = BarrettParams::try_new(read(n)) {
        let power = p.pow_vartime(&read(&operands[..base_len]), &read(&operands[base_len..]));
        power.write_be_bytes(n).expect("the power is no longer than the modulus");
    }
}

fn run(hex: &str) -> Result<String, String> {
    let hex = hex.trim();
    let digits = hex
        .strip_prefix("0x")
        .unwrap_or(hex)
        .chars()
        .map(|c| c.to_digit(16).ok_or(format!("{c:?} is no hexadecimal digit")));
    let digits = digits.collect::<Result<Vec<_>, _>>()?;
    let (pairs, []) = digits.as_chunks() else {
        return Err("the call data has an odd number of digits".into());
    };
    let call_data: Vec<u8> = pairs.iter().map(|[high, low]| (16 * high + low) as u8).collect();
    Ok(modexp(&call_data)?.iter().map(|byte| format!("{byte:02x}")).collect())
}

fn main() -> ExitCode {
    let outcome = match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => run(FERMAT),
        [hex] => run(hex),
        _ => Err("usage: modexp [HEX]".into()),
    };
    match outcome {
        Ok(power) => println!("0x{power}"),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn the_examples_of_the_standard() {
    assert_eq!(run(FERMAT), Ok(format!("{:064x}", 1)));
    // The modulus is cut short, and so is 2^255.
    let power = "3b01b01ac41f2d6e917c6d6a221ce793802469026d9ab7578fa2e79e4da6aaab";
    assert_eq!(run(&format!("0x{:064x}{:064x}{:064x}03ffff80", 1, 2, 32)), Ok(power.into()));
    assert_eq!(
        run(&format!("{:064x}{:064x}{:064x}", 0, 32, U256::MAX)),
        Err("the modulus has more than 1,024 bytes".into())
    );
    assert_eq!([run(""), run(&format!("{:0192x}", 2))], [Ok("".into()), Ok("0000".into())]);
    assert!(run("123").is_err() && run("+1").is_err());
}

#[test]
fn any_lengths() {
    for lengths in
        [[0, 0, 1], [1024, 3, 33], [5, 1024, 8], [1024, 2, 1024], [1, 0, 200], [32, 32, 32], [33, 1, 128]]
    {
        let numbers = lengths.map(|len| (0..len).map(|i| (i * i + len) as u8 | 2).collect::<Vec<_>>());
        let header = lengths.map(|len| U256::from_u64(len).to_be_bytes::<32>());
        let [base, exponent, n] = numbers.each_ref().map(|bytes| num_bigint::BigUint::from_bytes_be(bytes));
        let power = modexp(&[header.concat(), numbers.concat()].concat()).unwrap();
        assert_eq!(
            (num_bigint::BigUint::from_bytes_be(&power), power.len()),
            (base.modpow(&exponent, &n), numbers[2].len())
        );
    }
}
