"""Fails if a module of src/ names one in a higher layer than its own.

Usage: layers.py. CONTRIBUTING.md describes the layers.
"""

import re
import sys
from pathlib import Path

# From the ground up. A module may use those before it.
ORDER = ["limbs", "error", "arch", "kernel", "uint", "int", "params", "residue", "packed", "word", "prime", "features"]
# Where the names that lib.rs exports live.
EXPORTS = {
    r"Error": "error",
    r"Backend|backend": "arch",
    r"Uint|U\d+": "uint",
    r"Int|I\d+": "int",
    r"BarrettParams|FixedBase": "params",
    r"Residue|Modulus|ConstModulus|Shoup": "residue",
    r"FieldBytes|ArkBackend": "features",
}


def used_modules(source: str) -> set[str]:
    """Returns the modules that `source` reaches through `crate::`, outside comments and tests."""
    code = re.sub(r"//.*", "", re.split(r"#\[cfg\(test\)\]\s*mod tests \{", source)[0])
    paths = " ".join(re.findall(r"(?<!\$)\bcrate::(\w+|\{[^;]*\})", code))
    names = set(re.findall(r"\w+", paths))
    exported = {home for pattern, home in EXPORTS.items() for name in names if re.fullmatch(pattern, name)}
    return names & set(ORDER) | exported


def upward(module: str, source: str) -> list[str]:
    return sorted(used for used in used_modules(source) if ORDER.index(used) > ORDER.index(module))


def main() -> None:
    planted = "use crate::{Uint, limbs};\nfn f() { crate::kernel::g() }"
    assert upward("arch", planted) == ["kernel", "uint"], "the planted imports were missed"

    source = Path(__file__).resolve().parent.parent / "src"
    files = [path for path in sorted(source.rglob("*.rs")) if path.name not in ["lib.rs", "tests.rs"]]
    faults = [
        f"{path.relative_to(source)} uses {used}"
        for path in files
        for used in upward(path.relative_to(source).parts[0].removesuffix(".rs"), path.read_text())
    ]
    if faults:
        sys.exit("imports that run upwards:\n" + "\n".join(faults))
    print(f"the imports of {len(files)} files run one way")


main()
