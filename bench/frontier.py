"""Benchmarks of the method `bound` at the edge of what it can prove, and beyond."""
from tools import CPUS, FAMILIES, city, duration, plot, scaling, solve, table

SIZES = [200, 400, 600, 800, 1000, 1500, 2000, 5000, 10000, 30000, 100000]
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
    path = city(400, seed=3)
    hardest = solve(f"-j1 {path}").stats["hardest K"]
    workloads[f"N = 400, seed 3, its hardest K, {hardest}"] = f"-k {hardest} {path}"
    scaling("bound-threads", "Thread scaling of bound, uniform", workloads, 5)
