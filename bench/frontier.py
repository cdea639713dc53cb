"""Benchmarks of the method `bound` at the edge of what it can prove, and beyond."""
from tools import CPUS, FAMILIES, city, duration, plot, scaling, solve, table

SIZES = [200, 300, 400, 500, 600, 800, 1000, 1500, 2000, 3000, 5000, 10000, 30000, 100000]
LIMIT = 60


def slowest_proof(count: int, family: str) -> float:
    """Over five seeds. Infinite as soon as one is not proved in time."""
    slowest = 0.0
    for seed in range(1, 6):
        run = solve(f"-t {LIMIT} {city(count, family, seed)}")
        if not run.proved:
            return float("inf")
        slowest = max(slowest, run.seconds)
    return slowest


def reach() -> None:
    series: dict[str, list[tuple[float, float]]] = {}
    rows: list[list[object]] = []
    for family in FAMILIES:
        proved: list[tuple[float, float]] = []
        for count in SIZES:
            seconds = slowest_proof(count, family)
            if seconds == float("inf"):
                break
            proved.append((count, seconds))
        series[family] = proved
        largest = [f"{proved[-1][0]:,}", duration(proved[-1][1])] if proved else ["none", "-"]
        failed = f"{SIZES[len(proved)]:,}" if len(proved) < len(SIZES) else "-"
        rows.append([family, *largest, failed])
    table("reach", f"The largest N with all K of five seeds proved in {LIMIT} s, {CPUS} threads",
          ["family", "N", "slowest seed", "first N that failed"], rows)
    plot("reach", ("N", "seconds, slowest of five seeds"), series, "xy")


def bound_threads() -> None:
    workloads = {f"N = {count}, all K": str(city(count)) for count in (200, 400)}
    for seed in range(1, 6):
        path = city(400, seed=seed)
        hardest = solve(f"-j1 {path}").stats["hardest K"]
        workloads[f"N = 400, seed {seed}, K = {hardest}"] = f"-k {hardest} {path}"
    scaling("bound-threads", "Thread scaling of bound, uniform", workloads, 15)


def gaps() -> None:
    limits = (0.3, 1, 3, 10)
    series: dict[str, list[tuple[float, float]]] = {}
    rows = []
    for count, k in ((1000, "all"), (10000, "10"), (10000, "100"), (10000, "1000"), (10000, "all"),
                     (100000, "100"), (100000, "10000"), (100000, "all")):
        which = "" if k == "all" else f"-k {k}"
        runs = [solve(f"-t {limit} {which} {city(count)}") for limit in limits]
        series[f"N = {count}, K = {k}"] = [(t, max(run.gap, 0.01)) for t, run in zip(limits, runs)]
        overrun = max(run.seconds - limit for limit, run in zip(limits, runs))
        rows.append([f"{count:,}", k,
                     *("proved" if run.proved else f"{run.gap:.3g}%" for run in runs),
                     duration(max(0, overrun)), f"{max(run.megabytes for run in runs):.0f} MB"])
    table("gaps", f"The worst certified gap by time limit, uniform, {CPUS} threads",
          ["N", "K", *(f"{limit} s" for limit in limits), "longest overrun", "memory"], rows)
    plot("gaps", ("time limit, seconds", "gap, percent (0.01 if proved)"), series, "xy")
