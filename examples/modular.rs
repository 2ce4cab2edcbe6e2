//! Modular arithmetic from the command line.
//!
//! ```text
//! cargo run --release --example modular                  # modulo the order of P-256
//! cargo run --release --example modular -- N A B         # your own numbers, up to 8192 bits
//! ```
//!
//! Numbers are decimal, or hexadecimal after `0x`.

use barrett::{BarrettParams, U256, U8192, Uint};
use std::process::ExitCode;

const ORDER: BarrettParams<4> = BarrettParams::new(U256::from_be_hex(
    "ffffffff 00000000 ffffffff ffffffff bce6faad a7179e84 f3b9cac2 fc632551",
));

fn report<const LIMBS: usize>(p: &BarrettParams<LIMBS>, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> String {
    let inverse = p.invert(a).into_option().map_or("none".into(), |inverse| inverse.to_string());
    let lines = [
        format!("n         = {} ({} bits)", p.modulus(), p.bit_len()),
        format!("a         = {a}"),
        format!("b         = {b}"),
        format!("a*b mod n = {}", p.mul(a, b)),
        format!("a^b mod n = {}", p.pow(a, b)),
        format!("1/a mod n = {inverse}"),
        format!("backend   = {}", barrett::backend()),
    ];
    lines.join("\n")
}

fn report_at<const LIMBS: usize>(numbers: [U8192; 3]) -> Result<String, String> {
    let [n, a, b] = numbers.map(|x| x.resize::<LIMBS>());
    Ok(report(&BarrettParams::try_new(n).map_err(|error| error.to_string())?, &a, &b))
}

fn run(arguments: &[String]) -> Result<String, String> {
    let parse = |name: &str, text: &str| text.parse::<U8192>().map_err(|error| format!("{name}: {error}"));
    let numbers @ [n, a, b] = match arguments {
        [] => return Ok(report(&ORDER, &U256::MAX, &U256::from_u64(65537))),
        [n, a, b] => [parse("N", n)?, parse("A", a)?, parse("B", b)?],
        _ => return Err("usage: modular [N A B], in decimal or with 0x".into()),
    };
    match (n | a | b).bit_len() {
        0..=256 => report_at::<4>(numbers),
        257..=2048 => report_at::<32>(numbers),
        _ => report_at::<128>(numbers),
    }
}

fn main() -> ExitCode {
    match run(&std::env::args().skip(1).collect::<Vec<_>>()) {
        Ok(report) => println!("{report}"),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn answers_and_explains() {
    let run = |arguments: &[&str]| run(&arguments.iter().map(|&text| text.into()).collect::<Vec<_>>());
    assert!(run(&[]).unwrap().contains("(256 bits)"));
    assert!(run(&["101", "0x10", "7"]).unwrap().contains("a*b mod n = 11\na^b mod n = 80\n1/a mod n = 19\n"));
    assert!(
        run(&[&format!("0x1{}", "0".repeat(600)), "2", "10"]).unwrap().contains("= 1024\n1/a mod n = none")
    );
    assert_eq!(run(&["0", "1", "1"]), Err("the modulus is zero".into()));
    assert_eq!(run(&["7", "1f", "1"]), Err("A: invalid digit at byte 1".into()));
}
