"""Benchmarks of every K of a large city."""
import random
import statistics
import subprocess
from pathlib import Path

import shapes
from tools import CPUS, PATIENCE, RAILPLAN, city, plot, saved, table

KINDS = ["uniform", "wide", "cluster", "lumpy", "census"]
BODY = 0.95  # of the K that cost anything; in the rest the cost is almost 0


def large_city(kind: str, count: int) -> Path:
    if kind not in shapes.LARGE:
        return city(count, kind)
    return saved(f"{kind}-{count}", shapes.text_of(shapes.LARGE[kind](count, random.Random(1))))


def gaps_after(seconds: float, path: Path, *options: str) -> list[float]:
    """In percent, for each K that costs anything."""
    output = subprocess.run([RAILPLAN, "-t", str(seconds), "-fcsv", "--no-lines", *options, path],
                            capture_output=True, text=True, timeout=PATIENCE).stdout
    rows = [line.split(",") for line in output.split()[1:]]
    return [100 * (1 - int(row[3]) / int(row[1])) for row in rows if int(row[1])]


def curve() -> None:
    series: dict[str, list[tuple[float, float]]] = {}
    rows = []
    for count in (10000, 100000):
        for kind in KINDS:
            gaps = gaps_after(10, large_city(kind, count))
            end = int(BODY * len(gaps))
            rows.append([kind, f"{count:,}", f"{statistics.median(gaps[:end]):.1f}%",
                         f"{max(gaps[:end]):.1f}%", f"{max(gaps[end:]):.0f}%"])
            if count == 100000:
                edges = sorted({round(end ** (i / 60)) for i in range(61)})
                series[kind] = [(k, max(gaps[k:next_k])) for k, next_k in zip(edges, edges[1:])]
    table("curve", f"Certified gaps of all K after 10 s, {CPUS} threads",
          ["city", "N", "median", "worst", "worst in the tail"], rows)
    plot("curve", ("K", "gap after 10 s, percent"), series, "x")


def minute() -> None:
    rows = []
    for kind in KINDS[:3]:
        gaps = gaps_after(60, large_city(kind, 100000))
        end = int(BODY * len(gaps))
        rows.append([kind, f"{statistics.median(gaps[:end]):.1f}%", f"{max(gaps[:end]):.1f}%",
                     f"{max(gaps[end:]):.0f}%"])
    table("minute", f"The same after 60 s, N = 100,000, {CPUS} threads",
          ["city", "median", "worst", "worst in the tail"], rows)
