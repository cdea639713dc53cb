"""Cities of up to ten million areas, and the first few K of large ones."""
import os
import random
import statistics
import subprocess
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import shapes
from curve import BODY, gaps_after, large_city, tail_of
from tools import (BUILD, CPUS, OUT, PATIENCE, RAILPLAN, city, duration, hyperfine, saved, solve,
                   table)

ROWS = OUT / "rows"


@cache
def widest(count: int) -> Path:
    """Uniform within ten times as many units as it has areas, and within the limit on costs."""
    areas = shapes.wide(count, random.Random(1), 10 * count, min(10**6, 10**18 // count**2))
    return saved(f"widest-{count}", shapes.text_of(areas))


def millions() -> None:
    rows = []
    for name, path, k_list, seconds in (
            ("within ±10^8, 10,000,000", widest(10**7), "1-20", 60),
            ("within ±10^7, 1,000,000", widest(10**6), "0-", 100),
            ("within ±2.5·10^7, 2,500,000", widest(2500000), "0-", 150)):
        run = solve(f"-k {k_list} -t {seconds} -fcsv --no-lines -o {ROWS} {path}")
        found = [line.split(",") for line in ROWS.read_text().split()[1:]]
        gaps = [1 - int(row[3]) / int(row[1]) for row in found if int(row[1])]
        end = len(gaps) if k_list == "1-20" else int(BODY * len(gaps))
        rows.append([name, f"`-k {k_list} -t {seconds}`", f"{statistics.median(gaps[:end]):.1%}",
                     f"{max(gaps[:end]):.1%}",
                     f"{max(tail_of(gaps)):.0%}" if gaps[end:] else "",
                     f"{run.megabytes:,.0f} MB", duration(run.seconds - seconds)])
    table("millions", f"Millions of areas, {CPUS} threads",
          ["city", "run", "median gap", "worst", "worst in the tail", "memory", "late by"], rows)


def first_k() -> None:
    """With each NAME.in of 1,000 areas or more in the folder $CASES."""
    paths = {kind: large_city(kind, 100000) for kind in ("uniform", "cluster", "lumpy")}
    given = sorted(Path(os.environ["CASES"]).glob("*.in")) if os.environ.get("CASES") else []
    paths |= {path.stem: path for path in given if int(path.read_text().split()[0]) >= 1000}
    rows = []
    for name, path in paths.items():
        gaps = gaps_after(10, path, "-k", "1-20")
        rows.append([name, f"{int(path.read_text().split()[0]):,}",
                     duration(hyperfine("first", [f"{RAILPLAN} -k1 {path}"], 3)[0]),
                     next((k for k, gap in enumerate(gaps) if gap), 20), f"{max(gaps[:5]):.2f}%",
                     f"{max(gaps):.1f}%"])
    table("first_k", f"K = 1 alone, and K from 1 to 20 for 10 s, {CPUS} threads",
          ["city", "N", "K = 1", "proved up to K", "worst gap up to 5", "up to 20"], rows)


def costs_of(*arguments: object) -> list[int]:
    return list(map(int, subprocess.run([RAILPLAN, *map(str, arguments)], capture_output=True,
                                        text=True, timeout=PATIENCE).stdout.split()))


def first_plans() -> None:
    rows = []
    for seed in range(21, 26):
        path, sample = city(100000, "cluster", seed), random.Random(seed).sample(range(2, 51), 6)
        with ThreadPoolExecutor(CPUS) as pool:
            alone = list(pool.map(lambda k: costs_of("-j1", "-t4", "-k", k, path)[0], sample))
        together = costs_of("-t10", path)
        excess = [together[k] / cost - 1 for k, cost in zip(sample, alone)]
        rows.append([seed, f"{statistics.median(excess):.2%}", f"{max(excess):.2%}"])
    table("first_plans", "Plans for six K up to 50 after 10 s on all K, over those of 4 s on each",
          ["seed of cluster, N = 100,000", "median excess", "worst"], rows)


def to_ten_percent() -> None:
    small = widest(10**5)
    end = int(BODY * len(gaps_after(1, small)))
    one, two = hyperfine("ten-percent", [f"{RAILPLAN} -j{threads} --gap 10 -k 0-{end} {small}"
                                         for threads in (1, 2)], 7, 0)
    rounds = [{workers: float(subprocess.check_output(
        [BUILD / "replay", "bound", str(workers), "10", str(end)], input=small.read_bytes(),
        timeout=PATIENCE).split()[1]) for workers in (1, 16, 64)} for _ in range(3)]
    table("ten_percent", "Time to a gap of 10% outside the tail, uniform within ±10 N",
          ["100,000 on 2 threads", "speed-up over 1", "estimated efficiency on 16 cores",
           "on 64"],
          [[duration(two), f"{one / two:.2f}",
            *(f"{statistics.median(spans[1] / workers / spans[workers] for spans in rounds):.0%}"
              for workers in (16, 64))]])
