"""Fails if an x86-64 function of the crate or of the probes touches memory under a mask, or at a vector of addresses.

Which bytes such an instruction touches depends on a vector, which may be secret. Valgrind sees that only for AVX2.

Usage: masked_access.py PROGRAM
"""

import re
import sys

from probes import disassemble

# AVX2's masked moves, any AVX-512 instruction with both an address and a mask, and gathers and scatters.
ACCESS = re.compile(r"^v?p?maskmov|\[.*\{k\d\}|\{k\d\}.*\[|\[[^\]]*[xyz]mm")
PLANTED = 4

found = [
    (function, address, instruction)
    for function, address, instruction in disassemble(sys.argv[1])
    if re.search("barrett::|probes::", function) and ACCESS.search(instruction)
]
real = [f"{address:#x} in {function}: {text}" for function, address, text in found if "planted_" not in function]
if real:
    sys.exit("\n".join(["memory is accessed under a mask:", *real]))
if len(found) != PLANTED:
    sys.exit(f"found {len(found)} of the {PLANTED} planted masked accesses")
print("no masked access but the planted ones")
