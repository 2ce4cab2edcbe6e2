"""Fails if any function of the crate or of the probes divides, except the planted one.

Usage: divisions.py PROGRAM
"""

import re
import sys

from probes import disassemble

INSTRUCTION = r"^([isu]?div|rem)[\w.]*\s"
# objdump names any large constant after the last symbol, so an offset must be small enough to lie in the routine.
ROUTINE = r"<(\S*::)?(__aeabi_u?[il]div\w*|__u?(div|mod|divmod)[sdt]i[34])([>@]|\+0x\w{1,3}>)"
# Error messages format a position. The others drive the probes on a host.
EXEMPT = r"barrett::error::|probes::host|probes::memory|probes::timing"

dividing = {
    function
    for function, _, instruction in disassemble(sys.argv[1])
    if re.search("barrett::|probes::", function)
    and not re.search(EXEMPT, function)
    and re.search(f"{INSTRUCTION}|{ROUTINE}", instruction)
}
if [name.split("::")[-1] for name in dividing] != ["planted_division"]:
    sys.exit(f"only the planted division should be found, not {sorted(dividing)}")
print("no division but the planted one")
