//! Plants one fault at a time in the machine code of a case, and runs its proof again.
//!
//! A fault need not be live: a carry may always be 0, or land in bits that are dropped, or cost less
//! than the estimate can spare. Such code is still right, and is rightly proved. So each claim that
//! survives a fault is tested on many hard inputs, and a wrong answer there is a flaw in the checker.

use crate::campaign::in_parallel;
use crate::claims::{Case, Flaw, Site};
use crate::machine::{Change, Fault, Instruction, Program};
use anyhow::{Result, ensure};
use std::collections::{BTreeMap, BTreeSet};

/// Mnemonics and conditions that choose the other way.
const OPPOSITES: [(&str, &str); 11] = [
    ("cmovs", "cmovns"),
    ("cmovb", "cmovae"),
    ("cmove", "cmovne"),
    ("cmova", "cmovbe"),
    ("vpminud", "vpmaxud"),
    ("vpminuq", "vpmaxuq"),
    ("pand", "pandn"),
    ("and.w", "bic.w"),
    ("mi", "pl"),
    ("cs", "cc"),
    ("eq", "ne"),
];

fn opposite(text: &str) -> Option<String> {
    OPPOSITES
        .iter()
        .flat_map(|&(a, b)| [(a, b), (b, a)])
        .find(|pair| pair.0 == text)
        .map(|pair| pair.1.into())
}

fn drop_carry(instruction: &Instruction, site: &Site) -> Option<Change> {
    let readers = ["adc", "adox", "sbb", "sbc", "setb", "setae", "cset", "cinc"];
    let has_carry = site.has_carries[usize::from(instruction.mnemonic == "adox")];
    (has_carry && readers.iter().any(|name| instruction.mnemonic.starts_with(name)))
        .then_some(Change::ClearCarry)
}

fn flip_selection(instruction: &Instruction, _: &Site) -> Option<Change> {
    let mut changed = instruction.clone();
    match instruction.mnemonic.as_str() {
        "csel" => changed.operands[3] = opposite(&instruction.operands[3])?,
        "vblendvpd" | "vpblendvb" | "vpblendmq" | "vpblendmd" | "vpblendmw" => changed.operands.swap(1, 2),
        // Without its mask, an addition also changes the lanes that were not chosen.
        "vpaddq" | "vpaddd" | "vpaddw" => {
            changed.operands[0] = instruction.operands[0].split_once('{')?.0.into()
        }
        name => changed.mnemonic = opposite(name)?,
    }
    Some(Change::Replace(changed))
}

/// Flips the lowest bit of an immediate operand: a shift count, a mask or a limb of a constant.
fn change_constant(instruction: &Instruction, _: &Site) -> Option<Change> {
    let mut changed = instruction.clone();
    let last = changed.operands.last_mut()?;
    let (sign, digits) = last.split_at(last.len() - last.trim_start_matches('#').len());
    let value = digits.strip_prefix("0x").map_or(digits.parse(), |hex| u64::from_str_radix(hex, 16)).ok()?;
    *last = format!("{sign}{:#x}", value ^ 1);
    Some(Change::Replace(changed))
}

/// Makes the shift that takes the carries out of a vector of digits give 0.
fn skip_carry_pass(instruction: &Instruction, _: &Site) -> Option<Change> {
    let to =
        instruction.operands.first().filter(|_| ["vpsrlq", "vpsrlvq"].contains(&&*instruction.mnemonic))?;
    Some(Change::Replace(Instruction {
        mnemonic: "vpxorq".into(),
        operands: vec![to.clone(); 3],
        ..instruction.clone()
    }))
}

/// The name of a kind of fault, and what it makes of an instruction, if it applies there.
pub type Kind = (&'static str, fn(&Instruction, &Site) -> Option<Change>);

pub const KINDS: [Kind; 4] = [
    ("dropped carries", drop_carry),
    ("flipped selections", flip_selection),
    ("changed constants", change_constant),
    ("skipped carry passes", skip_carry_pass),
];

/// The kinds for a case whose result depends on no carry flag and no conditional move.
pub const LANE_KINDS: &[Kind] = KINDS.split_at(2).1;

/// How many faults are added to a sample in which all of one kind were harmless, before the check fails.
const RETRIES: usize = 16;

/// Returns at most `most` of the `items`, evenly spread.
fn spread<T: Clone>(items: &[T], most: usize) -> impl Iterator<Item = T> {
    let stride = items.len().div_ceil(most).max(1);
    items.iter().skip(stride / 2).step_by(stride).cloned()
}

/// Plants `most` faults of each kind in each case, or more until one is rejected, and prints what became of them.
pub fn plant(program: &Program, cases: &[(&str, Case)], kinds: &[Kind], most: usize) -> Result<()> {
    let (mut faults, mut possible) = (Vec::new(), BTreeMap::<&str, Vec<_>>::new());
    for (_, case) in cases {
        let sites: BTreeSet<Site> = case.prove(program, None)?.into_iter().collect();
        for &(kind, plant) in kinds {
            let fault = |site: &Site| {
                let change = plant(program.instruction(site.address).ok()?, site)?;
                Some((kind, case, Fault { address: site.address, change }))
            };
            let mut all: Vec<_> = sites.iter().filter_map(fault).collect();
            all.dedup_by_key(|(_, _, fault)| fault.address);
            faults.extend(spread(&all, most));
            possible.entry(kind).or_default().extend(all);
        }
    }
    let prove = |(_, case, fault): &(&str, &Case, Fault)| case.prove(program, Some(fault.clone()));
    let mut outcomes = in_parallel(&faults, prove);
    // Which instructions a small sample hits changes with the layout of the code.
    for (kind, all) in &possible {
        for fault in spread(all, RETRIES) {
            if faults.iter().zip(&outcomes).any(|(fault, outcome)| fault.0 == *kind && outcome.is_err()) {
                break;
            }
            outcomes.push(prove(&fault));
            faults.push(fault);
        }
    }

    let (mut counts, mut flaws) = (BTreeMap::<&str, [usize; 2]>::new(), 0);
    for ((kind, case, fault), outcome) in faults.iter().zip(outcomes) {
        let place = || format!("{} in {}", program.describe(fault.address), case.name().join(" "));
        counts.entry(kind).or_default()[usize::from(outcome.is_ok())] += 1;
        match outcome {
            Ok(_) => println!(
                "still right, with one of the {kind}: `{}` at {}",
                program.instruction(fault.address)?,
                place()
            ),
            Err(error) if error.is::<Flaw>() => {
                flaws += 1;
                println!("{error}, with one of the {kind} at {}", place());
            }
            Err(_) => {}
        }
    }
    for (kind, [rejected, harmless]) in &counts {
        println!("{:?}: {rejected} {kind} rejected, and {harmless} proved to be harmless", program.isa);
    }
    ensure!(flaws == 0, "{flaws} faults showed a flaw in the checker");
    ensure!(
        counts.values().all(|count| count[0] > 0) && !counts.is_empty(),
        "no fault of some kind was rejected"
    );
    Ok(())
}
