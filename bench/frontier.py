"""Benchmarks of the method `bound` at the edge of what it can prove."""
import statistics

from tools import CPUS, FAMILIES, RAILPLAN, city, duration, output_of, solve, table

SIZES = {"uniform": [500, 700, 900], "lattice": [10000], "ladder": [1000]}
USUAL_SIZE = 400
SEEDS = range(71, 81)
LIMIT = 30


def reach() -> None:
    rows: list[list[object]] = []
    for family in FAMILIES:
        for count in SIZES.get(family, [USUAL_SIZE]):
            runs = [solve(f"-t {LIMIT} {city(count, family, seed)}") for seed in SEEDS]
            proved = sum(run.proved for run in runs)
            times = sorted(run.seconds for run in runs)
            rows.append([family, f"{count:,}", f"{proved} of {len(runs)}",
                         duration(statistics.median(times)) if 2 * proved > len(runs) else "",
                         duration(times[-1]) if proved == len(runs) else "",
                         f"{max(run.gap for run in runs):.2f}%" if proved < len(runs) else ""])
    table("reach", f"All K proved in {LIMIT} s, seeds {SEEDS[0]} to {SEEDS[-1]}, {CPUS} threads",
          ["family", "N", "proved", "median", "slowest", "worst gap left"], rows)


def overstatement() -> None:
    """How far the plans of an unproved run really are from the best."""
    rows = []
    for family in ("uniform", "cluster"):
        gaps, excesses = [], []
        for seed in SEEDS[:5]:
            path = city(USUAL_SIZE, family, seed)
            best = output_of(f"{RAILPLAN} {path}").split()
            for row in output_of(f"{RAILPLAN} --gap 5 -fcsv --no-lines {path}").split()[1:]:
                k, cost, _, bound, optimal = row.split(",")
                if optimal == "false":
                    gaps.append(1 - int(bound) / int(cost))
                    excesses.append(1 - int(best[int(k)]) / int(cost))
        rows.append([family, len(gaps), f"{statistics.mean(gaps):.2%}",
                     f"{statistics.mean(excesses):.2%}", f"{max(excesses):.2%}"])
    table("overstatement", f"The unproved K after `--gap 5`, N = {USUAL_SIZE}, five seeds",
          ["family", "K", "mean certified gap", "mean true gap", "worst true gap"], rows)
