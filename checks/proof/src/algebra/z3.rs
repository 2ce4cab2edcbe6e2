//! Runs Z3 as a child process. Any answer but `unsat` is a failure.

use anyhow::{Context, Result, bail, ensure};
use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{LazyLock, Mutex};
use std::time::Duration;

/// Z3's own limit does not interrupt its arithmetic on long numbers, so the process is killed instead.
const TIME_OUT: Duration = Duration::from_secs(30);

struct Z3 {
    process: Child,
    answers: Receiver<String>,
}

static IDLE: Mutex<Vec<Z3>> = Mutex::new(Vec::new());
/// The lanes of a vector, and the lengths of a modulus, often ask the very same thing.
static IS_REFUTED: LazyLock<Mutex<HashMap<String, bool>>> = LazyLock::new(Mutex::default);

impl Z3 {
    fn start() -> Result<Self> {
        let program = std::env::var("Z3").unwrap_or("z3".into());
        let process = Command::new(&program).arg("-in").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut process = process.with_context(|| format!("cannot start {program}; set Z3 to its path"))?;
        let (lines, (sender, answers)) = (BufReader::new(process.stdout.take().unwrap()).lines(), channel());
        std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Ok(Self { process, answers })
    }
}

impl Drop for Z3 {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

/// Succeeds only if Z3 shows that the assertions of `problem` cannot all hold.
pub fn refute(problem: String) -> Result<()> {
    let known = IS_REFUTED.lock().unwrap().get(&problem).copied();
    let is_refuted = known.map_or_else(|| ask(&problem), Ok)?;
    IS_REFUTED.lock().unwrap().insert(problem, is_refuted);
    ensure!(is_refuted, "the facts that were found do not imply the claim");
    Ok(())
}

fn ask(problem: &str) -> Result<bool> {
    let idle = IDLE.lock().unwrap().pop();
    let mut z3 = idle.map_or_else(Z3::start, Ok)?;
    writeln!(z3.process.stdin.as_mut().unwrap(), "(reset)\n{problem}\n(check-sat)")?;
    // An error comes before the answer. That process is not asked again, since its answer is still to come.
    let is_refuted = match z3.answers.recv_timeout(TIME_OUT).as_deref() {
        Ok("unsat") => true,
        Ok("sat") => false,
        Ok(other) => bail!("Z3 answered: {other}"),
        Err(_) => bail!("Z3 stopped, or timed out after {TIME_OUT:?}"),
    };
    IDLE.lock().unwrap().push(z3);
    Ok(is_refuted)
}
