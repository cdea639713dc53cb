"""Fails on an include against the layers, a circle of includes, or a crowded folder."""
import re
import sys
from collections import Counter
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

MOST_FILES = 22
ROOMS = ["bound", "bound/schedule", "bound/jobs", "bound/curve", "bound/tree", "bound/lp",
         "bound/heuristics", "bound/editor", "bound/proof", "bound/model"]
BASE = ["store", "system", "core"]
# What each folder may include, besides its own files, railplan.h and platform.h.
BELOW: dict[str, list[str]] = {
    "mpi": ["cli", "solve", "enumerate", *ROOMS, *BASE],
    "cli": ["text", "solve", "store", "core"],
    "check": [],
    "import": ["read", "read/layout", "text", "system", "core"],
    "read": ["read/layout", "text", "system", "core"],
    "read/layout": ["text", "core"],
    "text": ["system", "core"],
    "write": ["system", "core"],
    "solve": ["enumerate", "bound", "bound/model", *BASE],
    "enumerate": BASE,
    **{room: [*ROOMS[place + 1:], *BASE] for place, room in enumerate(ROOMS)},
    "bound/curve": [*ROOMS[ROOMS.index("bound/lp"):], *BASE],  # The phases stand side by side.
    "store": ["system", "core"],
    "system": ["core"],
    "core": [],
    "platform": [],
    ".": [],
}


def faults(root: Path) -> list[str]:
    found: list[str] = []
    files = [path.relative_to(root) for path in sorted(root.rglob("*.[ch]"))]
    modules: dict[Path, set[Path]] = {}  # a source and its header count as one
    for file in files:
        folder, text = str(file.parent), (root / file).read_text()
        for header in map(Path, re.findall(r'^#include "(.*)"', text, re.MULTILINE)):
            if str(header.parent) not in [folder, ".", "platform", *BELOW[folder]]:
                found.append(f"{file}: may not include {header}")
            if header != file.with_suffix(".h"):
                modules.setdefault(file.with_suffix(""), set()).add(header.with_suffix(""))
        if folder == "check" and re.search(r"(railplan|platform)\.h", text):
            found.append(f"{file}: the checker may share nothing with the solver")
        if folder in ("bound/proof", "check") and re.search(r"\b(float|double|lp_state)\b", text):
            found.append(f"{file}: a proof may not use floating point")
    try:
        TopologicalSorter(modules).prepare()
    except CycleError as circle:
        found.append("a circle of includes: " + " -> ".join(map(str, circle.args[1])))
    return found + [f"{folder}: {count} files, expected at most {MOST_FILES}"
                    for folder, count in Counter(file.parent for file in files).items()
                    if count > MOST_FILES]


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
