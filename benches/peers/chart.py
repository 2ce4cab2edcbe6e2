"""Draws the time of a power against its length, in one panel for each backend."""

import math
import re
from collections.abc import Iterator

# For each row: our time in nanoseconds, and our speed against each peer.
Speeds = dict[str, tuple[float, dict[str, float]]]

COLOURS = {"crypto-bigint": "#999", "GMP": "#009e73", "OpenSSL": "#e69f00", "barrett": "#0b3d91"}
LEFT, PANEL = 70, 390


def duration(ns: float) -> str:
    scale, unit = next((pair for pair in [(1e6, "ms"), (1e3, "µs")] if ns >= pair[0]), (1, "ns"))
    return f"{ns / scale:.3g} {unit}"


def text(left: float, top: float, words: str, style: str = "") -> str:
    return f'<text x="{left:.0f}" y="{top:.0f}" {style}>{words}</text>'


def svg(width: int, height: int, parts: list[str]) -> str:
    style = 'font-family="sans-serif" font-size="13"'
    start = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" {style}>'
    return "\n".join([start, f'<rect width="{width}" height="{height}" fill="white"/>', *parts, "</svg>\n"])


def y(ns: float) -> float:
    return 360 - 58 * math.log10(ns / 3e3)


def panel(left: int, title: str, works: Speeds) -> Iterator[str]:
    def x(bits: int) -> float:
        return left + 66 * math.log2(bits / 256)

    yield text(left, 56, title, 'font-weight="bold"')
    for power in range(4, 9):
        yield f'<path d="M{left} {y(10**power):.0f}H{x(8192):.0f}" stroke="#ddd"/>'
    for bits in (256 << i for i in range(6)):
        yield text(x(bits), 376, str(bits), 'text-anchor="middle"')
    matches = ((re.fullmatch(r"`pow`, (\d+) bits", work), *row) for work, row in works.items())
    powers = [
        (int(match[1]), ours, {"barrett": 1} | peers) for match, ours, peers in matches if match and "GMP" in peers
    ]
    for side, colour in COLOURS.items():
        points = " ".join(f"{x(bits):.1f},{y(ours * speeds[side]):.1f}" for bits, ours, speeds in powers)
        yield f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>'


def draw(sets: dict[str, Speeds]) -> str:
    parts = [
        text(LEFT, 24, "Time for one constant-time modular power, by its bits (lower is better)", 'font-size="15"'),
        *(text(LEFT - 8, y(10**power) + 4, duration(10**power), 'text-anchor="end"') for power in range(4, 9)),
    ]
    for i, (title, works) in enumerate(sets.items()):
        parts += panel(LEFT + PANEL * i, title, works)
    for i, (side, colour) in enumerate(COLOURS.items()):
        left = LEFT + 140 * i
        parts += [f'<path d="M{left} 400h22" stroke="{colour}" stroke-width="3"/>', text(left + 28, 404, side)]
    return svg(LEFT + PANEL * len(sets) - 20, 420, parts)
