"""Picks the README's figures, each against the strongest peer of its row, and draws them as a table and as a chart."""

import math
import sys

from chart import Speeds, svg, text

# The README's name for a job, and its row in docs/speed.md.
JOBS = {
    "P-256 field product": "`x = x * y`, P-256",
    "P-384 field product": "`x = x * y`, P-384",
    "BN254 field product": "`x = x * y`, BN254 scalar",
    "BLS12-381 field product": "`x = x * y`, BLS12-381 base",
    "1,024 BN254 products at once": "`mul_slice` of 1,024, BN254 scalar",
    "P-256 field inverse": "`invert`, P-256",
    "P-256 ECDH, by RustCrypto's formulas": "ECDH, P-256",
    "512-bit power": "`pow`, 512 bits",
    "2048-bit power": "`pow`, 2048 bits",
    "RSA-2048 signature": "RSA-2048 signature by CRT",
    "RSA-2048 public operation": "`pow_vartime` by 65537, 2048 bits",
    "Random 1024-bit prime": "`random_prime`, 1024 bits",
    "ML-KEM forward transform": "ML-KEM `forward`",
    "ML-KEM-768 matrix times vector": "ML-KEM-768's matrix times a vector",
    "Polynomial product, 4,096 points": "`forward`, `mul` and `inverse`: 4,096 points, 50 bits",
}
COLOURS = ["#8fb4e3", "#0b3d91"]
# In pixels: where a ratio of 1 lies, the width of a factor of 2, the top of the bars, and the height of a job.
LEVEL, OCTAVE, TOP, ROW = 490, 105, 78, 34


def strongest(works: Speeds, job: str) -> tuple[float, str]:
    if JOBS[job] not in works:
        sys.exit(f"the README needs the row '{JOBS[job]}' in each set")
    return min((speed, peer) for peer, speed in works[JOBS[job]][1].items())


def table(sets: dict[str, Speeds]) -> str:
    lines = [f"| Job | {' | '.join(sets)} |", "|---|" + "---|" * len(sets)]
    for job in JOBS:
        cells = ("{:.2f} × {}".format(*strongest(works, job)) for works in sets.values())
        lines.append(f"| {job} | {' | '.join(cells)} |")
    return "\n".join(lines) + "\n"


def draw(sets: dict[str, Speeds]) -> str:
    def x(speed: float) -> float:
        return LEVEL + OCTAVE * math.log2(speed)

    bottom = TOP + ROW * len(JOBS)
    parts = [text(16, 24, "Speed against the strongest peer (right of the line, barrett is faster)", 'font-size="15"')]
    for speed, label in [(0.5, "half"), (1, "level"), (2, "twice"), (4, "four times")]:
        parts.append(f'<path d="M{x(speed):.0f} {TOP - 6}V{bottom}" stroke="{"#222" if speed == 1 else "#ddd"}"/>')
        parts.append(text(x(speed), bottom + 16, label, 'text-anchor="middle"'))
    for i, (title, works) in enumerate(sets.items()):
        parts.append(f'<path d="M{16 + 220 * i} 46h22" stroke="{COLOURS[i]}" stroke-width="11"/>')
        parts.append(text(44 + 220 * i, 50, title))
        for row, job in enumerate(JOBS):
            (speed, peer), middle = strongest(works, job), TOP + ROW * row + 6 + 13 * i
            parts.append(f'<path d="M{LEVEL} {middle}H{x(speed):.1f}" stroke="{COLOURS[i]}" stroke-width="11"/>')
            gap, anchor = (5, "start") if speed >= 1 else (-5, "end")
            style = f'text-anchor="{anchor}" font-size="11"'
            parts.append(text(x(speed) + gap, middle + 4, f"{speed:.2f} × {peer}", style))
    parts += [text(16, TOP + ROW * row + 17, job) for row, job in enumerate(JOBS)]
    return svg(830, bottom + 28, parts)
