"""Benchmarks of the method `bound` at sizes that it proves in seconds."""
import math
import os
import statistics
import sys
import tempfile
from pathlib import Path

import mip
import shapes
from tools import (BUILD, CPUS, FAMILIES, OUT, RAILPLAN, city, duration, hyperfine, output_of, race,
                   saved, solve, table)

SWEEP_LIMIT = 5
SWEEP_SEEDS = range(1, 7)


def race_cbc(count: int, folder: Path) -> list[object]:
    """Only Cbc's own processes are timed. Its plans are scored and compared afterwards."""
    path, script = city(count), folder / "run.sh"
    areas = mip.read_areas(path)
    costs = output_of(f"{RAILPLAN} {path}").split()
    hard = [k for k in range(1, count + 1) if costs[k - 1] != "0"]
    for k in hard:
        (folder / f"{k}.lp").write_text(mip.lp_text(areas, k))
    script.write_text("".join(f"cbc {folder}/{k}.lp ratio 0 allow 0.5 solve "
                              f"solution {folder}/{k}.out\n" for k in hard))
    ours, theirs = hyperfine(f"cbc-{count}", [f"{RAILPLAN} -j1 {path}", f"sh -e {script}"],
                             runs=3 if count < 100 else 1, warmup=0)
    for k in hard:
        lines = mip.chosen_lines(folder / f"{k}.out")
        score = output_of(f"{RAILPLAN} score {path} {' '.join(lines)}").strip()
        if len(lines) > k or score != costs[k]:
            sys.exit(f"bench: Cbc and railplan disagree on {path} at K = {k}")
    return [count, duration(theirs), duration(ours), f"{theirs / ours:,.0f}"]


def cbc() -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = [race_cbc(count, Path(folder)) for count in (60, 100)]
    table("cbc", "Against Cbc, uniform, all K, one thread each",
          ["N", "Cbc", "railplan", "ratio"], rows)


def sizes() -> None:
    rows = []
    for count in (100, 200, 300, 500):
        runs = [solve(str(city(count, seed=seed))) for seed in range(1, 6)]
        times = [run.seconds for run in runs]
        rows.append([count, duration(statistics.median(times)), duration(max(times)),
                     f"{max(run.megabytes for run in runs):.0f} MB"])
    table("sizes", f"Uniform, all K, seeds 1 to 5, {CPUS} threads",
          ["N", "median", "slowest", "most memory"], rows)


def checked_seconds(path: Path) -> float:
    """Infinite if the time runs out. Whatever the run claims must pass the checker."""
    proof = OUT / "sweep.proof"
    run = solve(f"-t {SWEEP_LIMIT} --proof {proof} {path}")
    output_of(f"{BUILD / 'railplan-check'} {path} {proof}")
    proof.unlink()
    return run.seconds if run.proved else math.inf


def awkward(shape: str, count: int, seed: int) -> Path:
    return saved(f"{shape}-{count}-{seed}", shapes.text_of(shapes.awkward(shape, count, seed)))


def sweep() -> None:
    counts, rows = (50, 100, 200), []
    for kind in [*FAMILIES, *shapes.AWKWARD]:
        cells = []
        for count in counts:
            # Some stalls need a certain remainder of N, so each seed has a size of its own.
            times = [checked_seconds(city(size, kind, seed) if kind in FAMILIES
                                     else awkward(kind, size, seed))
                     for seed, size in zip(SWEEP_SEEDS, range(count, 0, -1))]
            stalls = times.count(math.inf)
            cells.append(f"{stalls} unproved" if stalls else duration(max(times)))
        rows.append([kind, *cells])
    table("sweep", f"The slowest of {len(SWEEP_SEEDS)} seeds within {SWEEP_LIMIT} s, with a proof, "
          f"all K, {CPUS} threads", ["kind", *(f"up to {count}" for count in counts)], rows)


def rival() -> None:
    """Against the program $OTHER, on seeds that nothing was tuned on."""
    rows, ratios = [], []
    for kind, count in {**dict.fromkeys(FAMILIES, 500), "copies": 150, "grid": 600, "rotated": 140,
                        "blob": 130, "ring": 200, "mirrored": 170, "permutation": 100}.items():
        paths = [city(count, kind, seed) if kind in FAMILIES else awkward(kind, count, seed)
                 for seed in range(201, 205)]
        times = [race("rival", [f"{os.environ['OTHER']} {path}", f"{RAILPLAN} {path}"], 1)
                 for path in paths]
        theirs, ours = (statistics.geometric_mean(own) for own in zip(*times))
        ratios.append(ours / theirs)
        rows.append([f"{kind}, {count}", duration(theirs), duration(ours), f"{ours / theirs:.2f}"])
    table("rival", f"Time to prove all K, over four seeds, {CPUS} threads",
          ["city", "the other", "railplan", "ratio"],
          [*rows, ["geometric mean", "", "", f"{statistics.geometric_mean(ratios):.2f}"]])


def files() -> None:
    """Times each NAME.in in the folder $CASES, having checked it against NAME.out."""
    rows = []
    for path in sorted(Path(os.environ["CASES"]).glob("*.in")):
        if output_of(f"{RAILPLAN} {path}") != path.with_suffix(".out").read_text():
            sys.exit(f"bench: wrong answer for {path}")
        one, every = race(path.stem, [f"{RAILPLAN} -j1 {path}", f"{RAILPLAN} {path}"], 15)
        rows.append([path.stem, duration(one), duration(every), f"{one / every:.2f}",
                     f"{solve(str(path)).megabytes:.1f} MB"])
    table("files", "Given files",
          ["file", "1 thread", f"{CPUS} threads", "speed-up", "memory"], rows)
