"""Turns the benchmark's rows into the tables of speed.md and the chart pow.svg.

Usage: publish.py ROWS COSTS DOCS_FOLDER
"""

import math
import re
import sys
from pathlib import Path

MARKER = "<!-- benches/peers/run writes everything below. -->\n"
TITLES = {"avx512-ifma": "With AVX-512 IFMA", "avx2": "Without IFMA (ADX and AVX2)", "portable": "Portable code"}


def read(path):
    """Returns {backend: {work: {side: nanoseconds}}}, with our own side first."""
    rows = {}
    for line in Path(path).read_text().splitlines():
        work, backend, ours, peer, theirs, _ = (cell.strip() for cell in line.strip("|").split("|"))
        if backend in TITLES:
            rows.setdefault(backend, {}).setdefault(work, {"barrett": float(ours)})[peer] = float(theirs)
    return rows


def duration(ns):
    scale, unit = next((pair for pair in [(1e6, "ms"), (1e3, "µs")] if ns >= pair[0]), (1, "ns"))
    return f"{ns / scale:.3g} {unit}"


def tables(rows):
    for backend, works in rows.items():
        yield f"\n## {TITLES[backend]}\n\n| Work | Our time | Speed against each peer |\n|---|--:|---|\n"
        for work, times in works.items():
            (_, ours), *peers = times.items()
            speeds = ", ".join(f"{peer} {time / ours:.2f}" for peer, time in peers)
            yield f"| {work} | {duration(ours)} | {speeds} |\n"


def chart(rows):
    def series(backend, side):
        matches = ((re.fullmatch(r"`pow`, (\d+) bits", work), times) for work, times in rows.get(backend, {}).items())
        return [(int(match[1]), times[side]) for match, times in matches if match and "GMP" in times]

    def x(bits):
        return 70 + 92 * math.log2(bits / 256)

    def y(ns):
        return 360 - 62 * math.log10(ns / 3e3)

    def text(left, top, words, style=""):
        return f'<text x="{left:.0f}" y="{top:.0f}" {style}>{words}</text>\n'

    yield '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 400" font-family="sans-serif" font-size="13">\n'
    yield '<rect width="720" height="400" fill="white"/>\n'
    yield text(70, 24, "Time for one constant-time modular power (lower is better)", 'font-size="15"')
    for power in range(4, 9):
        yield f'<path d="M70 {y(10**power):.0f}H530" stroke="#ddd"/>\n'
        yield text(62, y(10**power) + 4, duration(10**power), 'text-anchor="end"')
    for bits in (256 << i for i in range(6)):
        yield text(x(bits), 378, f"{bits} bits", 'text-anchor="middle"')
    first = next(iter(rows))
    lines = [
        ("crypto-bigint", series(first, "crypto-bigint"), "#999"),
        ("GMP", series(first, "GMP"), "#009e73"),
        ("OpenSSL", series(first, "OpenSSL"), "#e69f00"),
        ("barrett, no IFMA", series("avx2", "barrett"), "#56b4e9"),
        ("barrett, IFMA", series("avx512-ifma", "barrett"), "#0b3d91"),
    ]
    for i, (name, points, colour) in enumerate(line for line in lines if line[1]):
        path = " ".join(f"{x(bits):.1f},{y(ns):.1f}" for bits, ns in points)
        yield f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>\n'
        yield f'<path d="M548 {50 + 20 * i}h22" stroke="{colour}" stroke-width="3"/>\n' + text(576, 54 + 20 * i, name)
    yield "</svg>\n"


rows, costs, docs = read(sys.argv[1]), Path(sys.argv[2]).read_text(), Path(sys.argv[3])
method = (docs / "speed.md").read_text().split(MARKER)[0]
(docs / "speed.md").write_text(method + MARKER + "".join(tables(rows)) + f"\n## Cost to a program\n\n{costs}")
(docs / "pow.svg").write_text("".join(chart(rows)))
