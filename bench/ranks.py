"""Benchmarks of railplan-mpi on this machine."""
from local_mpi import launcher
from tools import BUILD, RAILPLAN, check_agree, city, duration, hyperfine, table

SLOW_SEED = 5  # the slowest of the first five, so that the launch is a small part of the run


def ranks() -> None:
    programs = [f"{RAILPLAN} -j2", *(" ".join([*launcher(2, tcp=tcp), str(BUILD / "railplan-mpi"),
                                               "-j1 -o -"]) for tcp in (False, True))]
    workloads = {"enumerate, N = 24": f"-m enumerate {city(24)}",
                 "bound, N = 500, all K": str(city(500, seed=SLOW_SEED)),
                 "bound, N = 100,000, `--gap 5 -k 1-10000`": f"--gap 5 -k 1-10000 {city(100000)}"}
    check_agree([f"{program} {city(200)}" for program in programs])
    rows = []
    for number, (label, arguments) in enumerate(workloads.items()):
        threads, *others = hyperfine(f"ranks-{number}", [f"{program} {arguments}"
                                                         for program in programs], 3, 0)
        rows.append([label, duration(threads), *(f"{time / threads:.2f}" for time in others)])
    table("ranks", "The time of two ranks, to that of two threads",
          ["run", "2 threads", "ranks sharing memory", "ranks over TCP on loopback"], rows)
