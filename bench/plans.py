"""Whether every K of a large city has a plan that can be got, scored and proved."""
import random
import statistics
import subprocess
import sys
import time
from pathlib import Path

from curve import gaps_after, large_city
from storing import SAVED
from tools import BUILD, CPUS, OUT, PATIENCE, RAILPLAN, duration, output_of, solve, table

KINDS = ["uniform", "cluster", "wide"]
SAMPLE, AT_ONCE = 200, 50


def exact_plans(path: Path, costs: list[str]) -> int:
    """Of a random sample of the K that cost anything, taken from the checkpoint."""
    sample, exact = random.Random(1).sample(range(1, costs.index("0")), SAMPLE), 0
    for start in range(0, SAMPLE, AT_ONCE):
        k_list = ",".join(map(str, sample[start:start + AT_ONCE]))
        plans = subprocess.run([RAILPLAN, "-t0", "-k", k_list, "-fcsv", path, "--checkpoint",
                                SAVED],
                               capture_output=True, text=True, timeout=PATIENCE).stdout
        for row in plans.splitlines()[1:]:
            scored = subprocess.check_output([RAILPLAN, "score", path, "--lines", "-"], input=row,
                                             text=True, timeout=PATIENCE)
            exact += scored.strip() == costs[int(row.split(",")[0])]
    return exact


def plans() -> None:
    rows, proof, printed = [], OUT / "proof", OUT / "costs"
    for kind in KINDS:
        path = large_city(kind, 100000)
        SAVED.unlink(missing_ok=True)
        run = solve(f"-t 10 --checkpoint {SAVED} --proof {proof} -o {printed} {path}")
        costs, size = printed.read_text().split(), SAVED.stat().st_size
        start = time.perf_counter()
        confirmed = output_of(f"{BUILD / 'railplan-check'} {path} {proof}").split()[1::3]
        checking = time.perf_counter() - start
        if confirmed != costs:
            sys.exit(f"bench: the proof of {path} is for other costs")
        rows.append([kind, f"{exact_plans(path, costs)} of {SAMPLE}", f"{run.megabytes:.0f} MB",
                     f"{proof.stat().st_size / 1e6:.0f} MB", duration(checking),
                     f"{size / 1e6:.0f} MB",
                     duration(float(run.stats["saves"].split("(")[1].split()[0]))])
    table("plans", f"All K of 100,000 areas, 10 s, with a proof and a checkpoint, {CPUS} threads",
          ["city", "plans that score their cost", "memory", "proof", "checking", "checkpoint",
           "one save"], rows)


def resumes() -> None:
    rows = []
    for kind in KINDS:
        path = large_city(kind, 100000)
        SAVED.unlink(missing_ok=True)
        short = [gaps_after(1, path, "--checkpoint", str(SAVED)) for _ in range(9)][-1]
        pieces, whole = statistics.median(short), statistics.median(gaps_after(6, path))
        rows.append([kind, f"{pieces:.2f}%", f"{whole:.2f}%", f"{pieces / whole:.2f}"])
    table("resumes", f"The median gap of all K, N = 100,000, {CPUS} threads",
          ["city", "nine resumed runs of 1 s", "one run of 6 s", "ratio"], rows)
