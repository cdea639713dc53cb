"""Benchmarks of railplan-mpi on this machine."""
from local_mpi import launcher
from tools import BUILD, RAILPLAN, city, duration, race, table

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
