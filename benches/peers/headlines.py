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
    "256 Poseidon2 permutations, BN254": "`packed` Poseidon2 of 256 leaves, BN254",
    "Transform of 2^16 points, BN254": "`packed` transform, `forward` of 2^16 points, BN254",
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
# The jobs that are also shown with IFMA, once that set has their rows.
WITH_IFMA = ["1,024 BN254 products at once", "256 Poseidon2 permutations, BN254", "Transform of 2^16 points, BN254"]
AHEAD, BEHIND = "#0b3d91", "#e69f00"
# In pixels: where a ratio of 1 lies, the width of a factor of 2, the top of the bars, and the height of a job.
LEVEL, OCTAVE, TOP, ROW = 600, 90, 62, 23

# A job, our time in ns, our speed, and the peer.
Headline = tuple[str, float, float, str]


def strongest(works: Speeds, job: str, suffix: str = "") -> Headline:
    if JOBS[job] not in works:
        sys.exit(f"the README needs the row '{JOBS[job]}'")
    time, speeds = works[JOBS[job]]
    # Our own other ways to do a job are no peers.
    speed, peer = min((speed, peer) for peer, speed in speeds.items() if not peer.startswith("our"))
    return job + suffix, time, speed, peer


def pick(works: Speeds, ifma_core: str, ifma_works: Speeds) -> list[Headline]:
    measured = [job for job in WITH_IFMA if JOBS[job] in ifma_works]
    with_ifma = [strongest(ifma_works, job, f", with IFMA on {ifma_core}") for job in measured]
    return [strongest(works, job) for job in JOBS] + with_ifma


def table(title: str, headlines: list[Headline]) -> str:
    lines = [f"| Job | Our time, with {title} | Strongest peer | Speed |", "|---|--:|---|--:|"]
    lines += [f"| {job} | {duration(time)} | {peer} | {speed:.2f} |" for job, time, speed, peer in headlines]
    return "\n".join(lines) + "\n"


def draw(title: str, headlines: list[Headline]) -> str:
    def x(speed: float) -> float:
        return LEVEL + OCTAVE * math.log2(speed)

    bottom = TOP + ROW * len(headlines)
    parts = [text(16, 24, f"Speed against the strongest peer, with {title}", 'font-size="15"')]
    parts.append(text(LEVEL - 8, TOP - 12, "barrett is slower", 'text-anchor="end"'))
    parts.append(text(LEVEL + 8, TOP - 12, "barrett is faster"))
    for speed, label in [(0.5, "half"), (1, "level"), (2, "twice"), (4, "4 times"), (8, "8 times")]:
        parts.append(f'<path d="M{x(speed):.0f} {TOP - 4}V{bottom}" stroke="{"#222" if speed == 1 else "#ddd"}"/>')
        parts.append(text(x(speed), bottom + 16, label, 'text-anchor="middle"'))
    for row, (job, _, speed, peer) in enumerate(sorted(headlines, key=lambda headline: headline[2], reverse=True)):
        middle = TOP + ROW * row + 10
        colour, gap, anchor = (AHEAD, 5, "start") if speed >= 1 else (BEHIND, -5, "end")
        parts.append(text(16, middle + 4, job))
        parts.append(f'<path d="M{LEVEL} {middle}H{x(speed):.1f}" stroke="{colour}" stroke-width="14"/>')
        parts.append(
            text(x(speed) + gap, middle + 4, f"{speed:.2f} × {peer}", f'text-anchor="{anchor}" font-size="12"')
        )
    return svg(1020, bottom + 28, parts)
