"""The problem as a mixed-integer programme, for Cbc.

This is the radius formulation of p-median. Its relaxation is as tight as the classical one's, with
far fewer rows. `far` is 1 when an area has no new line within a given distance.
"""
from itertools import groupby
from pathlib import Path

Area = tuple[int, int, int]


def read_areas(path: Path) -> list[Area]:
    rows = (line.split() for line in path.read_text().splitlines()[1:])
    return [(int(x), int(y), int(p)) for x, y, p in rows]


def walks(area: Area, areas: list[Area]) -> list[tuple[int, str]]:
    """The candidate lines nearer to the area than an existing railroad, nearest first."""
    options = {(abs(area[axis] - other[axis]), f"{'vh'[axis]}{other[axis]}".replace("-", "m"))
               for other in areas for axis in (0, 1)}
    return sorted(option for option in options if option[0] < min(abs(area[0]), abs(area[1])))


def lp_text(areas: list[Area], k: int) -> str:
    terms: list[str] = []
    rows: list[str] = []
    lines: set[str] = set()
    for number, area in enumerate(areas):
        rings = [(radius, [name for _, name in ring])
                 for radius, ring in groupby(walks(area, areas), lambda walk: walk[0])]
        outer = [radius for radius, _ in rings[1:]] + [min(abs(area[0]), abs(area[1]))]
        unserved = ">= 1"
        for (radius, names), next_radius in zip(rings, outer):
            far = f"far{number}_{radius}"
            terms.append(f"{area[2] * (next_radius - radius)} {far}")
            rows.append(" + ".join([far, *names]) + " " + unserved)
            unserved = f"- {far} >= 0"
            lines.update(names)
    budget = "\n + ".join(sorted(lines)) + f" <= {k}"
    return "\n".join(["Minimize", "\n + ".join(terms), "Subject To", *rows, budget,
                      "Binary", *sorted(lines), "End", ""])


def chosen_lines(solution: Path) -> list[str]:
    """The lines of a Cbc solution file, as `railplan score` takes them."""
    status, *rows = solution.read_text().splitlines()
    if not status.startswith("Optimal"):
        raise RuntimeError(f"Cbc did not finish: {status}")
    return [{"v": "x=", "h": "y="}[name[0]] + name[1:].replace("m", "-")
            for _, name, value, _ in (row.lstrip("* ").split() for row in rows)
            if name[0] in "vh" and float(value) > 0.5]
