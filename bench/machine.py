"""Describes the machine and the build, for the head of a report."""
import os
import platform
import re
import shlex
from itertools import takewhile
from pathlib import Path

from tools import BUILD, RAILPLAN, city, execute, solve, usable_cpus


def cores() -> int:
    """The usable physical cores. The hyperthreads of one core list the same siblings."""
    if not hasattr(os, "sched_getaffinity"):
        return usable_cpus()
    lists = [Path(f"/sys/devices/system/cpu/cpu{cpu}/topology/thread_siblings_list")
             for cpu in os.sched_getaffinity(0)]
    return min(usable_cpus(), len({path.read_text() if path.exists() else path for path in lists}))


def cpu_name() -> str:
    """A virtual machine may hide the model's name, so its numbers are given too."""
    if platform.system() == "Darwin":
        return execute("sysctl -n machdep.cpu.brand_string")[0].strip()
    fields = dict(re.findall(r"^(.*?)\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE))
    numbers = [f"{key} {fields[key]}" for key in ("cpu family", "model", "CPU part")
               if key in fields]
    return ", ".join([fields.get("model name", platform.machine()), *numbers])


def description() -> dict[str, str]:
    build = (BUILD / "obj" / "settings").read_text().strip()
    compiler = shlex.join(takewhile(lambda word: word[0] != "-", shlex.split(build)))
    return {"CPU": cpu_name(),
            "cores": str(cores()),
            "hardware threads": str(usable_cpus()),
            "system": f"{platform.system()} on {platform.machine()}",
            "compiler": execute(f"{compiler} --version")[0].splitlines()[0],
            "flags": f"`{build}`; the baseline adds `-O3 -march=native`",
            "vector kernel": solve(str(city(1))).stats["kernel"],
            "version": execute(f"{RAILPLAN} --version")[0].strip(),
            "timer": execute("hyperfine --version")[0].strip()}
