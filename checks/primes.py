"""Fails if testing or generating a prime or a safe prime, or a square root modulo a secret one, leaks more than SECURITY.md allows.

Usage: primes.py PROGRAM BACKEND, for a build of the probes that has line numbers.

These functions branch on their outcomes, so valgrind's memcheck cannot simply forbid every secret branch. Here it
forbids all but those on the lines in PERMITTED, and the one in confirm.supp. Callgrind then covers those, by counting
how often each instruction runs for two very different primes.
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
RANDOM_PRIME, IS_PRIME = "prime/1024/random_prime", "prime/1024/is_prime"
SAFE_PRIME, SQRT = "prime/safe/slow_random", "prime/1024/sqrt"

# A branch is named by its file and by some text of its line. Each has one outcome for all primes, but for MOST_TWOS.
SMALL_FACTOR = "src/prime/trial.rs", "arch::mask(group.divides(numbers)).reveal()"
ROUND = "src/prime/mod.rs", "outcome(test.all_pass("
FERMAT = "src/prime/mod.rs", "outcome(Uint(power).equal_mask(&Uint::ONE))"
FERMAT_IN_LANES = "src/prime/search.rs", "outcome(passes[i])"
LUCAS = "src/prime/mod.rs", "outcome(lucas::passes(&p))"
# Whether the discriminant is among the first 128, and whether there is one.
DISCRIMINANT = [
    ("src/prime/lucas.rs", "outcome(Mask::zero(first_symbol ^ 1))"),
    ("src/prime/lucas.rs", "outcome(Mask::negative(first_symbol as i64))"),
]
# Whether n is 1 modulo 2^64.
MOST_TWOS = "src/prime/miller_rabin.rs", "Mask::zero(minus_one.0[0]).reveal()"
# A square root asks the same, and whether a non-residue is among the first 128 odd primes.
ROOT_BRANCHES = [
    ("src/params/sqrt.rs", "Mask::zero(even.0[0]).reveal()"),
    ("src/params/symbol.rs", "Mask::zero(symbol ^ 1).reveal()"),
]
PERMITTED = [SMALL_FACTOR, ROUND, LUCAS, *DISCRIMINANT, FERMAT, FERMAT_IN_LANES, MOST_TWOS, *ROOT_BRANCHES]

# The type that multiplies in a power on each backend, and the two kinds of power that must have used it.
MULTIPLIERS = {
    "portable": "scalar::pow::",
    "adx": "scalar::pow::",
    "avx2": "avx2::ModulusInDigits",
    "twin": "tiles::",
}
POWERS = ["power_of_two::PowerOfTwo", "window::Straus"]
LANE_POWERS = ["tiles::pow"]


def valgrind(options: list[str], output_option: str, command: list[str]) -> str:
    """Runs a command under valgrind, and returns the file that `output_option` names."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "output")
        subprocess.run(["valgrind", "--quiet", *options, f"{output_option}={output}", *command], check=True)
        return output.read_text()


def locate(error: ElementTree.Element) -> tuple[str, int, str]:
    """Returns the file, number and text of the innermost line of this repository that led to an error."""
    for frame in error.iterfind("stack[1]/frame"):
        path, number = Path(frame.findtext("dir", ""), frame.findtext("file", "")), int(frame.findtext("line", "0"))
        if not path.is_absolute():
            # Code without line numbers could be anything, so its caller may not answer for it.
            return frame.findtext("fn", "an unknown function"), 0, ""
        if path.is_relative_to(ROOT) and frame.findtext("fn") != "reveal" and path.name != "outcome.rs":
            return str(path.relative_to(ROOT)), number, path.read_text().splitlines()[number - 1] if number else ""
    return "code outside the repository", 0, ""


def follow_secrets(program: str, probes: list[str]) -> tuple[set[tuple[str, str]], set[str]]:
    """Returns the permitted branches that a secret reached, and a description of every other use of one."""
    options = ["--xml=yes", "--error-limit=no", "--expensive-definedness-checks=yes", "--num-callers=40"]
    options += [f"--suppressions={ROOT / 'checks/confirm.supp'}"]
    report = ElementTree.fromstring(valgrind(options, "--xml-file", [program, "undefined", "0", *probes]))
    reached, leaks = set(), set()
    for error in report.iter("error"):
        kind, (file, number, text) = error.findtext("kind", ""), locate(error)
        names = {name for name in PERMITTED if kind == "UninitCondition" and name[0] == file and name[1] in text}
        reached |= names
        # The XML report always lists memory that was not freed.
        if not names and not kind.startswith("Leak_"):
            leaks.add(f"{file}:{number}: {'a branch' if kind == 'UninitCondition' else 'an address'}")
    return reached, leaks


def count_instructions(program: str, secrets: int) -> Counter[tuple[str, str]]:
    """Returns how often the generators and the root run each instruction, by its function and two callers, and by its address."""
    options = ["--tool=callgrind", "--toggle-collect=probes::list::primes::long::{{closure}}", "--dump-instr=yes"]
    options += ["--separate-callers=2", "--compress-strings=no", "--compress-pos=no"]
    command = [program, "undefined", str(secrets), RANDOM_PRIME, SAFE_PRIME, SQRT]
    profile = valgrind(options, "--callgrind-out-file", command)
    counts: Counter[tuple[str, str]] = Counter()
    function, lines = "", iter(profile.splitlines())
    for line in lines:
        if line.startswith("fn="):
            function = line.removeprefix("fn=")
        elif line.startswith("calls="):
            # The next line repeats the callee's counts.
            next(lines)
        elif line.startswith("0x"):
            address, _, count = line.split()
            counts[function, address] += int(count)
    return counts


def main(program: str, backend: str) -> None:
    # `is_prime` runs the same test for 65 rounds instead of 5, which would take the twin over a minute.
    reached, leaks = follow_secrets(program, [RANDOM_PRIME, SAFE_PRIME, SQRT] + [IS_PRIME] * (backend != "twin"))
    failures = [f"{leak} depends on a secret" for leak in sorted(leaks)]
    if not {SMALL_FACTOR, FERMAT, LUCAS, ROUND, *ROOT_BRANCHES} <= reached:
        failures.append("the secret did not reach the outcome of each test")

    _, planted = follow_secrets(program, ["planted/rare_branch", "planted/address"])
    if {leak.split(": ")[-1] for leak in planted} != {"a branch", "an address"}:
        failures.append("a planted leak was missed")

    # Secrets of all zeros pick one prime, and secrets of all ones the other.
    dense, sparse = (count_instructions(program, secrets) for secrets in [1, 2])
    if dense != sparse:
        failures.append("the two primes run different instructions")
    multiplier = MULTIPLIERS[backend]
    for power in LANE_POWERS if backend == "twin" else POWERS:
        if not any(re.match(f"[^']*{multiplier}.*'.*{power}", function) for function, _ in dense):
            failures.append(f"{power} did not run on {multiplier}")

    if failures:
        sys.exit("\n".join([f"primes on {backend}:", *failures]))
    print(f"primes on {backend}: only the permitted branches, and {dense.total()} instructions for either prime")


main(sys.argv[1], sys.argv[2])
