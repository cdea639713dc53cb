"""What each optional rule of the search is worth, on a fixed set of cities of every kind.

A run has one thread, and each CPU has a run. All the variants of a city take turns before the next
city, so that a drift in the machine's speed falls on all alike.
"""
import math
import os
import random
import statistics
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import shapes
from tools import (BUILD, FAMILIES, FINISHED, STOPPED, check_status, city, saved, table,
                   usable_cpus)

LIMIT = 1.5  # units of work, at which every run stops; a large city is judged by its gaps then
PROVED = {"uniform": 260, "equal": 230, "cluster": 260, "lattice": 2500, "diagonal": 280,
          "skewed": 280, "ladder": 800, "copies": 150, "diamonds": 64, "grid": 600, "rotated": 140,
          "blob": 130, "ring": 200, "mirrored": 170, "permutation": 100, "huge": 70,
          "plots": 240, "pinwheels": 32}
LARGE = {"wide": 30000, "lumpy": 30000, "census": 10000, "uniform": 30000}
SEEDS = (11, 12, 13)  # of the cities of each kind
# Kinds that are timed by the replay, with its workers, and any gap and last K.
CROWDED = {"64 workers": ["64"], "16 workers, large": ["16", "10", "25000"]}
# Each sends the search another way that is as good, and so shows the noise.
CONTROLS = ["", "seed=1", "seed=2"]


@dataclass(frozen=True)
class Case:
    kind: str
    path: Path
    timed: bool  # or else judged by its gaps
    k_list: str = "0-"


def make_city(kind: str, count: int, seed: int) -> Path:
    if kind in [*FAMILIES, "wide"]:
        return city(count, kind, seed)
    makers = {**shapes.LARGE, **shapes.TIED}
    areas = (makers[kind](count, random.Random(seed)) if kind in makers
             else shapes.awkward(kind, count, seed))
    return saved(f"{kind}-{count}-{seed}", shapes.text_of(areas))


def run(path: Path, settings: str, k_list: str = "0-") -> tuple[float, float, dict[str, int]]:
    """CPU seconds; the geometric mean of the mean and the worst gap; and each rule's uses."""
    with subprocess.Popen([BUILD / "tuned", "-j1", f"--work-limit={LIMIT}", f"-k{k_list}", "-fcsv",
                           "--no-lines", path],
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          env={"RAILPLAN_TUNING": settings}) as process:
        lines = process.stdout.read().splitlines() if process.stdout else []
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    check_status(f"RAILPLAN_TUNING={settings} tuned {path}", process.returncode,
                 (FINISHED, STOPPED), "".join(lines[:1]))
    rows = [line.split(",") for line in lines if line[0].isdigit()]
    gaps = [1 - int(row[3]) / int(row[1]) for row in rows if int(row[1])]
    body = gaps[:math.ceil(0.95 * len(gaps))] or [0]
    uses = {line.split("\t")[0]: int(line.split("\t")[1]) for line in lines if "\t" in line}
    return usage.ru_utime + usage.ru_stime, math.sqrt(statistics.mean(body) * max(body)), uses


def measure(case: Case, settings: str) -> tuple[float, float, dict[str, int]]:
    if case.kind not in CROWDED:
        return run(case.path, settings, case.k_list)
    arguments = CROWDED[case.kind]
    try:
        spans = subprocess.check_output([BUILD / "replay", case.path, "bound", *arguments],
                                        timeout=4 * LIMIT, env={"RAILPLAN_TUNING": settings})
    except subprocess.TimeoutExpired:
        return 4 * LIMIT / int(arguments[0]), 0, {}
    return float(spans.split()[1]), 0, {}


def cases() -> list[Case]:
    """With those in the folder $CASES, each timed if the default tuning proves it."""
    found = [Case(kind, make_city(kind, count - seed, seed), True)
             for kind, count in PROVED.items() for seed in SEEDS]
    found += [Case(f"large {kind}", make_city(kind, count, seed), False)
              for kind, count in LARGE.items() for seed in SEEDS]
    found += [Case("first K", make_city(kind, 12000, seed), True, "1-4")
              for kind in ("uniform", "lumpy") for seed in SEEDS]
    found += [Case("K up to 20", make_city("wide", 3000, seed), True, "1-20") for seed in SEEDS]
    found += [Case("start of a million", make_city("wide", 10**6, SEEDS[0]), True)]
    found += [Case(f"first K of large {kind}", make_city(kind, count, seed), False, "1-20")
              for kind, count in (("uniform", 200000), ("lumpy", 20000)) for seed in SEEDS]
    found += [Case("64 workers", city(400, seed=seed), True) for seed in range(11, 16)]
    found += [Case("16 workers, large", make_city("wide", 30000, seed), True)
              for seed in SEEDS]
    given = sorted(Path(os.environ["CASES"]).glob("*.in")) if os.environ.get("CASES") else []
    return found + [Case(path.stem, path, not run(path, "")[1]) for path in given]


def main() -> None:
    """Switches each rule off, or tries each of the settings in $TUNINGS."""
    chosen = cases()
    rules = run(chosen[0].path, "")[2]
    changes = os.environ.get("TUNINGS", "").split() or [f"{rule}=0" for rule in rules]
    with ThreadPoolExecutor(usable_cpus()) as pool:
        uses = dict(zip(chosen, pool.map(lambda case: measure(case, "")[2], chosen)))
        total = {change: sum(used.get(change.split("=")[0], 0) for used in uses.values())
                 for change in changes}

        def matters(case: Case, change: str) -> bool:
            """A rule is tried where it is used, and with many workers if one worker never does."""
            return (not total[change] if case.kind in CROWDED
                    else uses[case].get(change.split("=")[0]) != 0)

        tried = {case: CONTROLS + [change for change in changes if matters(case, change)]
                 for case in chosen}
        jobs = [(case, variant) for number, case in enumerate(chosen)
                for variant in random.Random(number).sample(tried[case], len(tried[case]))]
        results = dict(zip(jobs, pool.map(lambda job: measure(*job), jobs)))

    def log_of(case: Case, variant: str) -> float:
        seconds, gap, _ = results[case, variant]
        return math.log((seconds if case.timed else gap) + 1e-6)

    def ratio(variant: str, among: list[Case]) -> float:
        controls = [control for control in CONTROLS if control != variant]
        return math.exp(statistics.mean(log_of(case, variant) - log_of(case, control)
                                        if variant in tried[case] else 0
                                        for case in among for control in controls))

    def noise(among: list[Case]) -> float:
        return max(abs(ratio(control, among) - 1) for control in CONTROLS)

    kinds = {case.kind: [other for other in chosen if other.kind == case.kind] for case in chosen}
    timed, gapped = ([case for case in chosen if case.timed == flag] for flag in (True, False))
    table("ablate-by-kind", "Time to prove, or gap, to that of the default tuning",
          ["change", *kinds],
          [["noise", *(f"{noise(among):.2f}" for among in kinds.values())],
           *([change, *(f"{ratio(change, among):.2f}" for among in kinds.values())]
             for change in changes)])
    rows = [["noise", "", f"{noise(timed):.2f}", f"{noise(gapped):.2f}", "", "", ""]]
    for change in changes:
        worst = max(kinds, key=lambda kind: ratio(change, kinds[kind]) - 2 * noise(kinds[kind]))
        rows.append([f"`{change}`", f"{total[change]:,}", f"{ratio(change, timed):.2f}",
                     f"{ratio(change, gapped):.2f}", worst, f"{ratio(change, kinds[worst]):.2f}",
                     f"{noise(kinds[worst]):.2f}"])
    table("ablate", "Each rule switched off, as a ratio to the default",
          ["change", "uses", "time", "gap", "the kind that loses most", "its ratio", "its noise"],
          rows)


if __name__ == "__main__":
    main()
