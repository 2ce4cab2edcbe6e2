//! The core of checks/machine.py, which sends it one command on each line.
//!
//! Numbers are hexadecimal. An operand is `START:LEN`, for some bytes, or `#VALUE:LEN`.
//!
//! | Command | Effect |
//! |---|---|
//! | `write PLACE VALUE SECRET` | Sets some bytes, and which of their bits are secret |
//! | `read PLACE` | Prints their value |
//! | `find PLACE`, `publish PLACE` | Prints the address of each of its bytes that is secret; makes them all public |
//! | `run ADDRESS PLACE TRACE` | Runs until there is no code, watching `PLACE` and extending `TRACE`; prints a `Report` |
//! | `start ADDRESS` | Appends the start of an instruction to the code |
//! | `jump TARGET CONDITION`, `skip COUNT CONDITION` | Appends a branch |
//! | `reveal OPERAND` | Appends a use that must not depend on a secret |
//! | `NAME OUT OPERAND...` | Appends any other p-code operation |

#![forbid(unsafe_code)]

mod bits;
mod machine;
mod memory;
mod pure;

use bits::Bits;
use machine::{Machine, Operation, Report, Target};
use memory::{Memory, Place};

fn number(text: &str) -> u128 {
    u128::from_str_radix(text, 16).expect("a hexadecimal number")
}

fn place(memory: &mut Memory, text: &str) -> Place {
    let (start, len) = text.split_once(':').expect("an operand");
    match start.strip_prefix('#') {
        Some(value) => memory.constant(number(value), number(len) as u32),
        None => Place { start: number(start) as u32, len: number(len) as u32 },
    }
}

fn operation(memory: &mut Memory, words: &[&str]) -> Operation {
    let mut place = |text| place(memory, text);
    match *words {
        ["start", address] => Operation::Start(number(address) as u32),
        ["jump", to, condition] => {
            Operation::Branch { target: Target::At(place(to)), condition: place(condition) }
        }
        ["skip", count, condition] => {
            Operation::Branch { target: Target::Ahead(number(count) as usize), condition: place(condition) }
        }
        ["reveal", from] => Operation::Reveal(place(from)),
        ["LOAD", out, address] => Operation::Load { out: place(out), address: place(address) },
        ["STORE", address, from] => Operation::Store { address: place(address), from: place(from) },
        _ => match (pure::function(words[0]), words.split_at_checked(2)) {
            (Some(function), Some(([_, out], inputs))) => {
                let operands = std::array::from_fn(|i| inputs.get(i).map_or(Place::default(), |x| place(x)));
                Operation::Pure { function, out: place(out), operands, count: inputs.len() }
            }
            _ => Operation::Unknown(words.join(" ")),
        },
    }
}

fn main() {
    let len = number(&std::env::args().nth(1).expect("usage: emulator BYTES"));
    let mut machine = Machine::new(Memory::new(len as usize));
    for line in std::io::stdin().lines() {
        let (line, memory) = (line.unwrap(), &mut machine.memory);
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["write", to, value, secret] => {
                let to = place(memory, to);
                memory.write(to, Bits::new(number(value), number(secret), 128));
            }
            ["read", from] => {
                let from = place(memory, from);
                println!("{:x}", memory.read(from).value);
            }
            ["find", within] => {
                let Place { start, len } = place(memory, within);
                let secret =
                    (start..start + len).filter(|&start| memory.read(Place { start, len: 1 }).secret != 0);
                println!("{}", secret.map(|address| format!("{address:x} ")).collect::<String>());
            }
            ["publish", within] => {
                let within = place(memory, within);
                memory.publish(within);
            }
            ["run", address, watched, trace] => {
                let watched = place(memory, watched);
                let Report { stop, instructions, trace, lowest, leaks } =
                    machine.run(number(address) as u32, watched, number(trace) as u64);
                let leaks: String = leaks.iter().map(|address| format!(" {address:x}")).collect();
                println!("{stop:x} {instructions:x} {trace:x} {lowest:x}{leaks}");
            }
            ref words => {
                let operation = operation(memory, words);
                machine.push(operation);
            }
        }
    }
}
