"""`make bench`: the benchmarks behind docs/benchmarks.md. Each prints one table.

The first line of each one's docstring is its entry in `make help`.
"""
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable

import shapes
from local_mpi import launcher
from timing import Timing, comparison, take_turns
from tools import (BUILD, FAMILIES, FINISHED, OUT, RAILPLAN, STOPPED, check_agree, city, duration,
                   execute, fail, require, saved, seeds, solve, table, usable_cpus)

EITHER = (FINISHED, STOPPED)
COMPARISON = ["time", "speed-up", "spread"]


def race(commands: dict[str, str], rounds: int) -> list[list[str]]:
    """Returns a row for each labelled command, with its speed-up over the first."""
    require("hyperfine", "bench")
    timings = [Timing(command) for command in commands.values()]
    take_turns(timings, rounds)
    return [[label, *comparison(timings[0], timing)] for label, timing in zip(commands, timings)]


def baseline() -> None:
    """enumerate against the single-threaded baseline, as N grows"""
    rows = []
    for areas in (12, 15, 18):
        commands = {"baseline": f"{BUILD / 'baseline'} {city(areas)}",
                    "enumerate, 1 thread": f"{RAILPLAN} -m enumerate -j1 {city(areas)}"}
        check_agree(list(commands.values()))
        rows += [[str(areas), *row] for row in race(commands, 5)]
    table("baseline", "enumerate against the baseline", ["N", "program", *COMPARISON], rows)


def kernels() -> None:
    """the speed of enumerate with each vector kernel"""
    commands = {name: f"{RAILPLAN} -m enumerate -j1 --kernel {name} {city(22)}"
                for name in ("portable", "avx2", "avx512")
                if not subprocess.run([RAILPLAN, "--kernel", name, city(1)],
                                      capture_output=True).returncode}
    check_agree(list(commands.values()))
    table("kernels", "enumerate, N = 22, one thread", ["kernel", *COMPARISON], race(commands, 5))


def time_to_prove() -> None:
    """how long bound takes to prove every K, by family and size"""
    sizes = {"uniform": [500, 700, 900], "lattice": [10000], "ladder": [1000]}
    rows = []
    for family in FAMILIES:
        for areas in sizes.get(family, [400]):
            runs = [solve(f"-t 30 {city(areas, family, seed)}", EITHER) for seed in seeds(5)]
            proved = sum(not any(run.gaps) for run in runs)
            times = [run.seconds for run in runs]
            rows.append([family, f"{areas:,}", f"{proved} of {len(runs)}",
                         duration(statistics.median(times)) if 2 * proved > len(runs) else "",
                         duration(max(times)) if proved == len(runs) else ""])
    table("time_to_prove", f"Every K within 30 s, on {usable_cpus()} threads",
          ["family", "N", "seeds proved", "median", "slowest"], rows)


def true_gaps() -> None:
    """how far unproved plans really are from the optimum"""
    rows = []
    for family in ("uniform", "cluster"):
        pairs = []
        for path in (city(400, family, seed) for seed in seeds(5)):
            rough, best = solve(f"--gap 5 {path}"), solve(str(path))
            pairs += [(gap, 1 - optimum / cost)
                      for gap, cost, optimum in zip(rough.gaps, rough.costs, best.costs) if gap]
        rows.append([family, *(f"{statistics.mean(column):.2%}" for column in zip(*pairs))])
    table("true_gaps", "The unproved K of five cities of 400 areas, after `--gap 5`",
          ["family", "mean reported gap", "mean gap to the optimum"], rows)


def gap_cells(gaps: list[float]) -> list[str]:
    """The median, the gap within which 95% of the K lie, and the worst."""
    rising = sorted(gaps)
    return [f"{rising[min(len(gaps) - 1, int(part * len(gaps)))]:.1%}" for part in (0.5, 0.95, 1)]


def large_cities() -> None:
    """gaps and memory after a time limit, for 100,000 to ten million areas"""
    rows = []
    for family, areas, limits in (("uniform", 10**5, [10]), ("cluster", 10**5, [10]),
                                  ("wide", 10**5, [10]), ("uniform", 10**6, [5, 20]),
                                  ("wide", 10**6, [20, 60]), ("wide", 10**7, [300])):
        for limit in limits:
            run = solve(f"-t {limit} {city(areas, family)}", EITHER)
            rows.append([family, f"{areas:,}", f"{limit} s", *gap_cells(run.gaps),
                         f"{run.megabytes:,.0f} MB", duration(run.seconds - limit)])
    table("large_cities", f"Every K, on {usable_cpus()} threads",
          ["city", "N", "limit", "median gap", "95% within", "worst", "memory", "ends late by"],
          rows)


def few_lines() -> None:
    """gaps for K up to 20 in large cities, and in each NAME.in of the folder CASES"""
    paths = {family: city(100000, family) for family in ("uniform", "cluster")}
    if os.environ.get("CASES"):
        paths |= {path.stem: path for path in sorted(Path(os.environ["CASES"]).glob("*.in"))}
    rows = []
    for name, path in paths.items():
        gaps = solve(f"-k 1-20 -t 10 {path}", EITHER).gaps
        rows.append([name, f"{int(path.read_text().split()[0]):,}",
                     next((k for k, gap in enumerate(gaps) if gap), 20), f"{max(gaps):.1%}"])
    table("few_lines", f"`-k 1-20 -t 10`, on {usable_cpus()} threads",
          ["city", "N", "proved up to K", "worst gap"], rows)


def many_cores() -> None:
    """an estimate of the speed-up on 16 and 64 cores, from the times of single tasks"""
    def replay(method: str, workers: int, path: Path, goal: str) -> float:
        return float(execute(f"{BUILD / 'replay'} {path} {method} {workers} {goal}")[0].split()[1])

    rows = []
    for label, method, paths, goal in (
            ("enumerate, N = 23", "enumerate", [city(23)], ""),
            ("bound, five cities of 500 areas, to a proof", "bound",
             [city(500, seed=seed) for seed in seeds(5)], ""),
            ("bound, wide, N = 1,000,000, K up to 500,000 to a gap of 15%", "bound",
             [city(10**6, "wide")], "15 500000")):
        one, *others = (float(f"{sum(replay(method, workers, path, goal) for path in paths):.3g}")
                        for workers in (1, 16, 64))
        rows.append([label, duration(one),
                     *(cell for span in others for cell in (duration(span), f"{one / span:.1f}"))])
    table("many_cores", "Estimated times on many cores",
          ["run", "1 core", "16 cores", "speed-up", "64 cores", "speed-up"], rows)


def repeatable_cost() -> None:
    """how much slower --repeatable is"""
    rows = []
    for label, arguments in (("500 areas, to a proof", city(500)),
                             ("wide, 100,000, `--gap 5 -k 1-50000`",
                              f"--gap 5 -k 1-50000 {city(100000, 'wide')}")):
        rows += [[label, *row] for row in race({"default": f"{RAILPLAN} {arguments}",
                                                "repeatable": f"{RAILPLAN} --repeatable {arguments}"
                                                }, 5)]
    table("repeatable_cost", f"`--repeatable` on {usable_cpus()} threads",
          ["run", "mode", *COMPARISON], rows)


def check_proof(path: Path, proof: Path, costs: list[int]) -> float:
    """Returns the seconds that the checker took."""
    start = time.perf_counter()
    confirmed = execute(f"{BUILD / 'railplan-check'} {path} {proof}")[0].split()[1::3]
    if list(map(int, confirmed)) != costs:
        fail(f"the proof of {path} is for other costs")
    return time.perf_counter() - start


def file_sizes() -> None:
    """the sizes of proofs and checkpoints, and the time to check a proof"""
    rows, proof, checkpoint = [], OUT / "proof", OUT / "checkpoint"
    for family, areas in (("uniform", 300), ("uniform", 100000), ("wide", 100000)):
        checkpoint.unlink(missing_ok=True)
        path = city(areas, family)
        run = solve(f"-t 10 --proof {proof} --checkpoint {checkpoint} {path}", EITHER)
        rows.append([family, f"{areas:,}", duration(run.seconds),
                     *(f"{file.stat().st_size / 1e6:.3g} MB" for file in (checkpoint, proof)),
                     duration(check_proof(path, proof, run.costs))])
    table("file_sizes", "Every K, until it is proved or for 10 s",
          ["city", "N", "run", "checkpoint", "proof", "checking the proof"], rows)


def awkward_cities() -> None:
    """the time to prove cities full of ties, with every proof checked"""
    rows, proof, sizes = [], OUT / "proof", (50, 100, 200)
    for shape in shapes.AWKWARD:
        rows.append([shape])
        for size in sizes:
            runs = []
            # Some stalls need a certain remainder of N, so each seed has a size of its own.
            for seed, areas in zip(seeds(6), range(size, 0, -1)):
                path = saved(shape, shapes.text_of(shapes.awkward(shape, areas, seed)))
                runs.append(solve(f"-t 5 --proof {proof} {path}", EITHER))
                check_proof(path, proof, runs[-1].costs)
            stalls = sum(any(run.gaps) for run in runs)
            rows[-1].append(f"{stalls} unproved" if stalls
                            else duration(max(run.seconds for run in runs)))
    table("awkward_cities", "The slowest of six seeds, within 5 s",
          ["shape", *(f"up to {size} areas" for size in sizes)], rows)


def mpi() -> None:
    """two MPI ranks against two threads, on this machine"""
    require("mpirun", "mpi")
    programs = {"2 threads": f"{RAILPLAN} -j2",
                "2 ranks, over TCP": f"{' '.join(launcher(2, tcp=True))} "
                                     f"{BUILD / 'railplan-mpi'} -j1 -o -"}
    check_agree([f"{program} {city(200)}" for program in programs.values()])
    rows = []
    for label, arguments in (("enumerate, N = 24", f"-m enumerate {city(24)}"),
                             ("bound, 600 areas, to a proof", city(600))):
        rows += [[label, *row] for row in race(
            {name: f"{program} {arguments}" for name, program in programs.items()}, 5)]
    table("mpi", "Ranks against threads", ["run", "workers", *COMPARISON], rows)


QUICK = [baseline, kernels, true_gaps, repeatable_cost, file_sizes]
SLOW = [time_to_prove, large_cities, few_lines, many_cores, awkward_cities, mpi]
BY_NAME: dict[str, Callable[[], None]] = {each.__name__: each for each in QUICK + SLOW}


def main(names: list[str]) -> None:
    if names == ["--list"]:
        for name, benchmark in BY_NAME.items():
            print(f"  {name + '*' * (benchmark in QUICK):18}{benchmark.__doc__}")
        return
    if unknown := set(names) - set(BY_NAME):
        fail(f"ONLY: found \"{unknown.pop()}\", expected some of: {' '.join(BY_NAME)}")
    for benchmark in [BY_NAME[name] for name in names] or QUICK:
        benchmark()
    print(f"The tables are in {OUT}")


if __name__ == "__main__":
    main(sys.argv[1:])
