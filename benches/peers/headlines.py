"""Picks the README's figures, each against the strongest peer of its row, and draws them as a table and as a chart."""

import math
import sys

from chart import Speeds, duration, svg, text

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
AHEAD, BEHIND = "#0b3d91", "#e69f00"
# In pixels: where a ratio of 1 lies, the width of a factor of 2, the top of the bars, and the height of a job.
LEVEL, OCTAVE, TOP, ROW = 510, 130, 62, 23


def strongest(works: Speeds, job: str) -> tuple[float, str]:
    if JOBS[job] not in works:
        sys.exit(f"the README needs the row '{JOBS[job]}'")
    return min((speed, peer) for peer, speed in works[JOBS[job]][1].items())


def table(title: str, works: Speeds) -> str:
    lines = [f"| Job | Our time, with {title} | Strongest peer | Speed |", "|---|--:|---|--:|"]
    for job in JOBS:
        speed, peer = strongest(works, job)
        lines.append(f"| {job} | {duration(works[JOBS[job]][0])} | {peer} | {speed:.2f} |")
    return "\n".join(lines) + "\n"


def draw(title: str, works: Speeds) -> str:
    def x(speed: float) -> float:
        return LEVEL + OCTAVE * math.log2(speed)

    bottom = TOP + ROW * len(JOBS)
    parts = [text(16, 24, f"Speed against the strongest peer, with {title}", 'font-size="15"')]
    parts.append(text(LEVEL - 8, TOP - 12, "barrett is slower", 'text-anchor="end"'))
    parts.append(text(LEVEL + 8, TOP - 12, "barrett is faster"))
    for speed, label in [(0.5, "half"), (1, "level"), (2, "twice")]:
        parts.append(f'<path d="M{x(speed):.0f} {TOP - 4}V{bottom}" stroke="{"#222" if speed == 1 else "#ddd"}"/>')
        parts.append(text(x(speed), bottom + 16, label, 'text-anchor="middle"'))
    for row, job in enumerate(sorted(JOBS, key=lambda job: strongest(works, job), reverse=True)):
        (speed, peer), middle = strongest(works, job), TOP + ROW * row + 10
        colour, gap, anchor = (AHEAD, 5, "start") if speed >= 1 else (BEHIND, -5, "end")
        parts.append(text(16, middle + 4, job))
        parts.append(f'<path d="M{LEVEL} {middle}H{x(speed):.1f}" stroke="{colour}" stroke-width="14"/>')
        parts.append(
            text(x(speed) + gap, middle + 4, f"{speed:.2f} × {peer}", f'text-anchor="{anchor}" font-size="12"')
        )
    return svg(860, bottom + 28, parts)
