//! Compares the model of each instruction with a real processor, or with an emulator.
//!
//! The model runs an instruction on unknowns, as it does in a proof. The words that it makes are then
//! evaluated on edge values, and the processor runs the instruction's own bytes on the same values.
//! That tests the disassembler, the parsing and the simplification of words too.

mod edges;
mod runner;
mod samples;
mod trial;

use crate::machine::{Change, Fault, Program};
use anyhow::{Context, Result, bail, ensure};
use edges::Edges;
use runner::Runner;
use samples::Sample;
use std::collections::BTreeSet;
use trial::{Refusal, Trial};

/// How many states each instruction is run on.
const STATES: usize = 256;
/// An instruction that needs constant addresses or counts shares its states among this many choices of them.
const CHOICES: usize = 16;
/// Some choices fail in the model, as a misaligned address does. This many are tried.
const ATTEMPTS: usize = 400;

#[derive(Debug, PartialEq, Eq)]
enum Verdict {
    Agrees,
    Differs(String),
    /// The processor lacks the instruction, or the model imitates another processor on purpose.
    NotRun,
    /// The model fails on the instruction, for this reason.
    Refused(String),
}

/// Compares each form of instruction in the program, and all else that the model knows.
/// Any difference is an error.
///
/// Returns a report, which names the instructions that the processor could not confirm.
pub fn confirm(program: &Program) -> Result<String> {
    let (runners, extras) = runner::start(program.isa)?;
    let (extra_samples, own_samples) = (samples::all(&extras), samples::some_of_each_form(program));
    let mut waiting: Vec<_> = extra_samples.iter().chain(&own_samples).collect();
    let (mut report, mut confirmed) = (String::new(), BTreeSet::new());

    // Each runner gets the samples that those before it could not run.
    for mut runner in runners {
        notice_a_wrong_model(&mut runner, &extra_samples)?;
        let (mut agreed, mut differences) = (0, Vec::new());
        for sample in std::mem::take(&mut waiting) {
            match judge(&mut runner, sample, None).with_context(|| format!("while running `{sample}`"))? {
                Verdict::Agrees => {
                    agreed += 1;
                    confirmed.extend(sample.mnemonics());
                }
                Verdict::NotRun => waiting.push(sample),
                // No proof rests on an instruction that has no model.
                // Any other refusal leaves a model untested.
                Verdict::Refused(reason) if std::ptr::eq(sample.program, program) => {
                    waiting.extend((!reason.contains("there is no model")).then_some(sample));
                }
                Verdict::Refused(reason) | Verdict::Differs(reason) => {
                    differences.push(format!("`{sample}`: {reason}"))
                }
            }
        }
        let (isa, name) = (program.isa, runner.name);
        ensure!(differences.is_empty(), "the model differs from {name}:\n{}", differences.join("\n"));
        report += &format!("{isa:?}: {agreed} instructions agree with {name}, in {STATES} states each.\n");
    }

    let not_run: BTreeSet<_> = waiting.iter().flat_map(|sample| sample.mnemonics()).collect();
    let (partly, never): (Vec<_>, Vec<_>) =
        not_run.into_iter().partition(|mnemonic| confirmed.contains(mnemonic));
    for (title, mnemonics) in [("Not confirmed", never), ("Confirmed only in some forms", partly)] {
        if !mnemonics.is_empty() {
            report += &format!("{title}: {}.\n", mnemonics.join(" "));
        }
    }
    Ok(report.trim_end().to_owned())
}

/// An audit that cannot fail shows nothing, so it must first reject an `adc` that ignores its carry.
fn notice_a_wrong_model(runner: &mut Runner, samples: &[Sample]) -> Result<()> {
    let adc =
        samples.iter().find(|sample| sample.instructions[0].mnemonic.starts_with("adc")).context("no adc")?;
    match judge(runner, adc, Some(Fault { address: adc.address, change: Change::ClearCarry }))? {
        Verdict::Differs(_) => Ok(()),
        verdict => bail!("the audit missed a wrong model of `{adc}`: {verdict:?}"),
    }
}

fn judge(runner: &mut Runner, sample: &Sample, fault: Option<Fault>) -> Result<Verdict> {
    if matches!(sample.instructions[0].mnemonic.as_str(), "cpuid" | "xgetbv") {
        return Ok(Verdict::NotRun);
    }
    let compare = || {
        let (mut edges, mut states, mut refusal) = (Edges::new(sample.address), 0, String::new());
        for _ in 0..ATTEMPTS {
            let trial = match Trial::new(sample, fault.clone(), &mut edges) {
                Ok(trial) => trial,
                Err(Refusal { reason, has_constants: true }) => {
                    refusal = reason.to_string();
                    continue;
                }
                Err(Refusal { reason, .. }) => return Ok(Verdict::Refused(reason.to_string())),
            };
            // The first share is small in any case, since it may show that the processor lacks the
            // instruction.
            let share = if trial.has_constants || states == 0 { STATES / CHOICES } else { STATES - states };
            states += share;
            match trial.compare(runner, &mut edges, share)? {
                Verdict::Agrees if states < STATES => {}
                verdict => return Ok(verdict),
            }
        }
        Ok(if states == 0 { Verdict::Refused(refusal) } else { Verdict::Agrees })
    };
    // Words belong to their thread, so a new thread starts with a small graph and frees it at the end.
    std::thread::scope(|scope| scope.spawn(compare).join())
        .unwrap_or_else(|_| Ok(Verdict::Differs("the model panics".to_owned())))
}
