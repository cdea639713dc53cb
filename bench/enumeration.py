"""Benchmarks of the method `enumerate`."""
import os
import random
import statistics
import subprocess

import shapes
from tools import (BUILD, CPUS, FAMILIES, RAILPLAN, city, duration, hyperfine, output_of, plot,
                   race, saved, solve, table)

BASELINE = str(BUILD / "baseline")
ENUMERATE = f"{RAILPLAN} -m enumerate"


def baseline() -> None:
    rows = []
    for family in FAMILIES:
        path = city(18, family)
        slow, one, every = race(f"baseline-{family}", [
            f"{BASELINE} {path}", f"{ENUMERATE} -j1 {path}", f"{ENUMERATE} {path}"], runs=3)
        rows.append([family, duration(slow), duration(one), f"{slow / one:,.0f}",
                     duration(every), f"{slow / every:,.0f}"])
    table("baseline", "Against the baseline, N = 18",
          ["family", "baseline", "1 thread", "ratio", f"{CPUS} threads", "ratio of all"], rows)


def past_cache() -> None:
    """The baseline takes minutes, so it runs once, between two sets of railplan's runs."""
    ours = [f"{ENUMERATE} -j1 {city(20)}"] * 5
    times = hyperfine("past-cache", [*ours, f"{BASELINE} {city(20)}", *ours], runs=1, warmup=0)
    slow, one = times.pop(len(ours)), statistics.median(times)
    table("past_cache", "Against the baseline, uniform, N = 20", ["baseline", "1 thread", "ratio"],
          [[duration(slow), duration(one), f"{slow / one:,.0f}"]])


def kernel_names() -> list[str]:
    return [name for name in ("portable", "avx2", "avx512") if not subprocess.run(
        [RAILPLAN, "--kernel", name, city(1)], capture_output=True).returncode]


def against() -> None:
    """The build of railplan that $OTHER names, on the vector kernels."""
    seeds = range(41, 44)
    kinds = {f"uniform, {count}": [city(count, seed=seed) for seed in seeds]
             for count in range(20, 24)}
    kinds |= {f"{family}, 21": [city(21, family, seed) for seed in seeds]
              for family in FAMILIES[1:]}
    kinds["permutation, 21"] = [saved(f"near-ties-{seed}", shapes.text_of(
        [(x, y, random.Random(x + seed).randint(1000, 1010))
         for x, y in shapes.permutation(21, random.Random(seed))])) for seed in seeds]
    names, rows = kernel_names()[1:] or ["portable"], []
    for kind, paths in kinds.items():
        row = [kind]
        for name in names:
            pairs = [race("against", [f"{program} -m enumerate -j1 --kernel {name} {path}"
                                      for program in (os.environ["OTHER"], RAILPLAN)], 2)
                     for path in paths]
            gains = [theirs / ours for theirs, ours in pairs]
            row.append(f"{statistics.geometric_mean(gains):.2f} ({min(gains):.2f})")
        rows.append(row)
    table("against", "Speed-up over another build, one thread: mean of three seeds (and the least)",
          ["city", *names], rows)


def kernels() -> None:
    names = kernel_names()
    times = race("kernels", [f"{ENUMERATE} -j1 --kernel {name} {city(22)}" for name in names], 5)
    hertz = float(output_of(str(BUILD / "clock")))
    table("kernels", f"Kernels, N = 22, one thread at {hertz / 1e9:.2f} GHz",
          ["kernel", "time", "leaves a second", "leaves a cycle"],
          [[name, duration(t), f"{3**22 / t:.2e}", f"{3**22 / t / hertz:.1f}"]
           for name, t in zip(names, times)])


def growth() -> None:
    series: dict[str, list[tuple[float, float]]] = {"baseline": [], "1 thread": [], "all": []}
    rows = []
    for count in (3, 9, 12, 15, 17, 19, 21):
        commands = {"1 thread": f"{ENUMERATE} -j1 {city(count)}",
                    "all": f"{ENUMERATE} {city(count)}"}
        if count <= 19:
            commands["baseline"] = f"{BASELINE} {city(count)}"
        times = dict(zip(commands, race(f"growth-{count}", list(commands.values()),
                                        150 if count <= 15 else 3)))
        for label, seconds in times.items():
            series[label].append((count, seconds))
        rows.append([count, *(duration(times[label]) if label in times else "-"
                              for label in series)])
    table("growth", "Growth with N, whole process",
          ["N", "baseline", "1 thread", f"{CPUS} threads"], rows)
    plot("growth", ("N", "seconds"), series, "y")


def memory() -> None:
    run = solve(f"-m enumerate {city(24)}")
    table("memory", "Peak memory of enumerate", ["N", "threads", "time", "memory"],
          [[24, CPUS, duration(run.seconds), f"{run.megabytes:.1f} MB"]])


def reading() -> None:
    rows: list[list[str]] = []
    for form in ("contest", "named CSV"):
        paths = [city(count) for count in (1, 10000, 100000)]
        for path in paths if form == "named CSV" else []:
            path.write_text("name,x,y,population\n" + "".join(
                f'"Town, no. {number}",{line.replace(" ", ",")}\n'
                for number, line in enumerate(path.read_text().splitlines()[1:])))
        start, small, large = hyperfine(f"reading-{len(rows)}",
                                        [f"{RAILPLAN} score {path}" for path in paths], 30)
        rows.append([form, duration(start), duration(small), duration(large),
                     f"{(large - start) / (small - start):.1f}"])
    table("reading", "Reading, timed as railplan score",
          ["form", "1 row", "10,000 rows", "100,000 rows", "growth, less start-up"], rows)
