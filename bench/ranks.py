"""Benchmarks of railplan-mpi on this machine, and what they suggest for a cluster."""
import math

from local_mpi import launcher
from tools import BUILD, RAILPLAN, city, duration, hyperfine, race, solve, table

TWO_RANKS = " ".join([*launcher(2), str(BUILD / "railplan-mpi"), "-j1"])
SLOW_SEED = 5  # the slowest of the first five, so that the launch is a small part of the run


def workloads() -> dict[str, str]:
    return {"enumerate, N = 24": f"-m enumerate {city(24)}",
            "bound, uniform, N = 500": str(city(500, seed=SLOW_SEED))}


def ranks() -> None:
    rows = []
    for number, (label, arguments) in enumerate(workloads().items()):
        threads, processes = race(f"ranks-{number}", [f"{RAILPLAN} -j2 {arguments}",
                                                      f"{TWO_RANKS} {arguments}"], runs=5)
        rows.append([label, duration(threads), duration(processes), f"{processes / threads:.2f}"])
    table("ranks", "Two ranks against two threads", ["run", "2 threads", "2 ranks", "ratio"], rows)


def estimate() -> None:
    """Equal tasks run in waves after the launch. Each is as long as the measured mean."""
    launch, = hyperfine("launch", [f"{TWO_RANKS} {city(1)}"])
    rows = []
    for label, arguments in workloads().items():
        run = solve(f"-j2 {arguments}")
        tasks = sum(map(int, run.stats["tasks per worker"].split()))
        each = 2 * run.seconds / tasks
        for longer in (1, 81):
            count = longer * tasks
            efficiency = [count * each / cores / (launch + math.ceil(count / cores) * each)
                          for cores in (64, 1024)]
            rows.append([label if longer == 1 else f"{longer} times that work", f"{count:,}",
                         duration(each), *(f"{share:.0%}" for share in efficiency)])
    table("estimate", f"Estimated efficiency, with a launch of {duration(launch)}",
          ["run", "tasks", "mean task", "64 cores", "1,024 cores"], rows)
