"""Benchmarks of every K of a large city."""
import random
import statistics
import subprocess
from pathlib import Path

import shapes
from tools import CPUS, PATIENCE, RAILPLAN, city, plot, saved, table

KINDS = ["uniform", "wide", "cluster"]
SEEDS = range(601, 606)
BODY = 0.95  # of the K that cost anything; in the rest the cost is almost 0
TAIL = 0.995  # past this, one line more or less is a large part of the cost


def large_city(kind: str, count: int, seed: int = 1) -> Path:
    if kind not in shapes.LARGE:
        return city(count, kind, seed)
    areas = shapes.LARGE[kind](count, random.Random(seed))
    return saved(f"{kind}-{count}-{seed}", shapes.text_of(areas))


def gaps_after(seconds: float, path: Path, *options: str) -> list[float]:
    """In percent, for each K that costs anything."""
    output = subprocess.run([RAILPLAN, "-t", str(seconds), "-fcsv", "--no-lines", *options, path],
                            capture_output=True, text=True, timeout=PATIENCE).stdout
    rows = [line.split(",") for line in output.split()[1:]]
    return [100 * (1 - int(row[3]) / int(row[1])) for row in rows if int(row[1])]


def tail_of(gaps: list[float]) -> list[float]:
    return gaps[int(BODY * len(gaps)):int(TAIL * len(gaps))]


def between(values: list[float], digits: int = 1) -> str:
    return f"{min(values):.{digits}f} to {max(values):.{digits}f}%"


def curve() -> None:
    series: dict[str, list[tuple[float, float]]] = {}
    rows = []
    for kind in KINDS:
        runs = [gaps_after(10, large_city(kind, 100000, seed)) for seed in SEEDS]
        bodies = [gaps[:int(BODY * len(gaps))] for gaps in runs]
        rows.append([kind, between([statistics.median(body) for body in bodies]),
                     between([max(body) for body in bodies]),
                     between([max(tail_of(gaps)) for gaps in runs], 0)])
        edges = sorted({round(len(bodies[0]) ** (i / 60)) for i in range(61)})
        series[kind] = [(k, max(runs[0][k:next_k])) for k, next_k in zip(edges, edges[1:])]
    table("curve", f"Certified gaps of all K after 10 s, N = 100,000, seeds {SEEDS[0]} to "
          f"{SEEDS[-1]}, {CPUS} threads", ["city", "median", "worst", "worst in the tail"], rows)
    plot("curve", ("K", "gap after 10 s, percent"), series, "x")
