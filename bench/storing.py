"""What proofs and checkpoints cost, and whether killed runs resume."""
import random
import shlex
import subprocess
import sys
import time

from tools import (BUILD, OUT, RAILPLAN, city, cpu_seconds, duration, hyperfine, output_of, solve,
                   table)

SAVED = OUT / "checkpoint"


def proofs() -> None:
    path, proof = city(300), OUT / "proof"
    plain, proving, checking = hyperfine("proofs", [
        f"{RAILPLAN} {path}", f"{RAILPLAN} --proof {proof} {path}",
        f"{BUILD / 'railplan-check'} {path} {proof}"], 7)
    before = cpu_seconds()
    output_of(f"{RAILPLAN} {path}")
    table("proofs", "A proof of all K, uniform, N = 300",
          ["plain run", "with a proof", "size", "checking, to the run's CPU time"],
          [[duration(plain), f"{proving / plain:.2f} times", f"{proof.stat().st_size / 1e6:.0f} MB",
            f"{checking / (cpu_seconds() - before):.2f} times"]])


def kill_and_resume(command: str, lives: list[float]) -> str:
    SAVED.unlink(missing_ok=True)
    for seconds in lives:
        with subprocess.Popen(shlex.split(command), stdout=subprocess.DEVNULL) as process:
            time.sleep(seconds)
            process.kill()
    return output_of(command)


def kills() -> None:
    rng, rows = random.Random(1), []
    for method, small, large in (("enumerate", 20, 24), ("bound", 200, 500)):
        saving = f"{RAILPLAN} -m {method} --checkpoint {SAVED} --checkpoint-every"
        path = city(small)
        costs, seconds = output_of(f"{RAILPLAN} {path}"), solve(f"-m {method} {path}").seconds
        for _ in range(100):  # so frequent a save is often in progress
            if kill_and_resume(f"{saving} 0.001 {path}", [rng.uniform(0, seconds)]) != costs:
                sys.exit(f"bench: {method} resumed to other costs; see {SAVED}")
        path = city(large, seed=2)
        start = cpu_seconds()
        seconds = solve(f"-m {method} {path}").seconds
        middle = cpu_seconds()
        kill_and_resume(f"{saving} 0.05 {path}", [seconds * rng.uniform(.1, .2) for _ in range(5)])
        rows.append([method, 100, large, f"{(cpu_seconds() - middle) / (middle - start):.2f}"])
    table("kills", "Runs killed at random moments",
          ["method", "resumed to the right costs", "N", "CPU time with five kills, to none"], rows)
