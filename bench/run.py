"""Runs the suites or single benchmarks named on the command line, into build/bench."""
import sys
from typing import Callable

import ablate
import curve
import enumeration
import frontier
import many_cores
import millions
import plans
import proving
import ranks
import repeating
import stopping
import storing
from tools import OUT, require

SUITES: dict[str, list[Callable[[], None]]] = {
    "standard": [enumeration.baseline, enumeration.kernels, enumeration.growth,
                 enumeration.memory, enumeration.reading, proving.sizes, proving.cbc,
                 storing.proofs, storing.kills, stopping.loads],
    "frontier": [frontier.reach, frontier.overstatement, many_cores.crowd, many_cores.replay,
                 curve.curve, stopping.overruns, plans.plans, plans.resumes],
    "large": [millions.millions, millions.first_k, millions.first_plans, millions.to_ten_percent,
              stopping.large_stops],
    "repeating": [repeating.repeats, repeating.surcharge, repeating.units],
    "ablate": [ablate.ablate],
    "release": [enumeration.past_cache, enumeration.against, proving.rival],
    "sweep": [proving.sweep],
    "mpi": [ranks.ranks],
    "files": [proving.files],
}
SPECIAL_TOOLS = {"cbc": "cbc", "ranks": "mpirun"}


def main(names: list[str]) -> None:
    known = {**SUITES, **{bench.__name__: [bench] for suite in SUITES.values() for bench in suite}}
    if not set(names) <= set(known):
        sys.exit(f"bench: expected some of: {' '.join(known)}")
    chosen = [bench for name in names for bench in known[name]]
    if names != ["ablate"]:
        require("hyperfine")
    OUT.mkdir(parents=True, exist_ok=True)
    for bench in chosen:
        if bench.__name__ in SPECIAL_TOOLS:
            require(SPECIAL_TOOLS[bench.__name__])
        bench()
    print(f"Tables, plots and hyperfine's exports are in {OUT}")


if __name__ == "__main__":
    main(sys.argv[1:])
