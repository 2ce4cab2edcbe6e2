"""Replaces one set of figures in docs/speed.md, then redraws the charts and the README's table from that page.

Usage: publish.py SET MEASURED, as `run` calls it.
"""

import itertools
import math
import re
import subprocess
import sys
from pathlib import Path

import headlines
from chart import Speeds, draw, duration

ROOT = Path(__file__).resolve().parents[2]
TITLES = {
    "ifma": "With AVX-512 IFMA",
    "avx2": "With AVX2 and ADX, without IFMA",
    "portable": "Portable code",
    "targets": "WebAssembly, Cortex-M4 and AArch64",
    "cost": "Cost to a program",
}
BACKENDS = {"ifma": "avx512-ifma", "avx2": "avx2", "portable": "portable"}
KINDS = ["avx2", "ifma"]


def cells(text: str) -> list[list[str]]:
    """Returns the bodies of the tables in `text`."""
    lines = [line for line in text.splitlines() if line.startswith("|") and not line.startswith(("| Work |", "|--"))]
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines]


def table(name: str, measured: str) -> str:
    """Keeps, for each row, the pass in which the product of all sides' times was least."""
    passes: dict[str, list[list[list[str]]]] = {}
    for work, group in itertools.groupby(cells(measured), key=lambda line: line[0]):
        passes.setdefault(work, []).append(list(group))
    rows = []
    for work, all_lines in passes.items():
        lines = min(all_lines, key=lambda lines: float(lines[0][2]) * math.prod(float(line[4]) for line in lines))
        _, backend, ours, *_ = lines[0]
        if backend != BACKENDS[name]:
            sys.exit(f"the set '{name}' needs the {BACKENDS[name]} backend, but {backend} ran")
        against = ", ".join(f"{peer} {speed}" for *_, peer, _, speed in lines)
        rows.append(f"| {work} | {duration(float(ours))} | {against} |\n")
    return "| Work | Our time | Speed against each peer |\n|---|--:|---|\n" + "".join(rows)


def provenance(name: str) -> str:
    def output(*command: str) -> str:
        return subprocess.check_output(command, cwd=ROOT, text=True).strip()

    cpu = dict(re.findall(r"(?m)^(.+?)\s*: (.*)", Path("/proc/cpuinfo").read_text()))
    # A virtual machine hides the product's name, but not the core's.
    family, wide = (cpu["vendor_id"], cpu["cpu family"]), "avx512ifma" in cpu["flags"]
    cores = {("AuthenticAMD", "25"): "Zen 4" if wide else "Zen 3", ("AuthenticAMD", "26"): "Zen 5"}
    if family == ("AuthenticAMD", "23") and int(cpu["model"]) >= 0x30:
        cores[family] = "Zen 2"
    if family == ("GenuineIntel", "6") and cpu["model"] == "106":
        cores[family] = "Ice Lake"
    core = cores.get(family, f"family {family[1]}, model {cpu['model']}")
    capped = ", with AVX-512 switched off on all sides" if wide and name in ["avx2", "portable"] else ""
    compiler, commit = output("rustc", "--version").split()[1], output("git", "rev-parse", "--short", "HEAD")
    if name == "targets":
        compiler = f"{output('/usr/bin/rustc', '--version').split()[1]}; Node.js {output('node', '--version')}"
    changed = " with changes" if output("git", "status", "--porcelain", "src") else ""
    processor = cpu["model name"].replace("(R)", "")
    return f"{processor} ({core}){capped}; rustc {compiler}; commit {commit}{changed}."


def section(page: str, name: str) -> str:
    return page.split(f"\n## {TITLES[name]}\n\n")[1].split("\n## ")[0]


def speeds(text: str) -> Speeds:
    """Reads a published table back."""
    works = {}
    for work, time, against in cells(text):
        number, unit = time.split()
        peers = (speed.rsplit(" ", 1) for speed in against.split(", "))
        works[work] = float(number) * {"ns": 1, "µs": 1e3, "ms": 1e6}[unit], {peer: float(x) for peer, x in peers}
    return works


def main(name: str, measured: str) -> None:
    speed, readme = ROOT / "docs/speed.md", ROOT / "README.md"
    page, figures = speed.read_text(), table(name, measured) if name in BACKENDS else measured
    page = page.replace(section(page, name), f"{provenance(name)}\n\n{figures}")

    def core(kind: str) -> str:
        return str(re.findall(r"\(([^()]*)\)[,;]", section(page, kind))[0])

    def heading(kind: str) -> str:
        return f"{'AVX-512 IFMA' if kind == 'ifma' else 'AVX2'} on {core(kind)}"

    speed.write_text(page)
    sets = {heading(kind): speeds(section(page, kind)) for kind in KINDS}
    (ROOT / "docs/pow.svg").write_text(draw(sets))
    # The README shows the set that most machines run, and that all can measure.
    title = heading("avx2")
    rows = headlines.pick(sets[title], core("ifma"), sets[heading("ifma")])
    readme.write_text(re.sub(r"(?m)^\| Job \| .*\n(\|.*\n)+", headlines.table(title, rows), readme.read_text()))
    (ROOT / "docs/headlines.svg").write_text(headlines.draw(title, rows))


main(sys.argv[1], Path(sys.argv[2]).read_text())
