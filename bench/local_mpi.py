"""How the benchmarks and tests start Open MPI or MPICH, so that it stays on this machine."""
import os
import subprocess
from functools import cache

MPIRUN = os.environ.get("MPIRUN", "mpirun")


@cache
def version() -> str:
    return subprocess.run([MPIRUN, "--version"], capture_output=True, text=True).stdout


def is_mpich() -> bool:
    return "HYDRA" in version()


def launcher(ranks: int, binding: str = "none", tcp: bool = False) -> list[str]:
    if is_mpich():
        path = (["self,tcp", "-genv", "UCX_NET_DEVICES", "lo", "-genv", "MPIR_CVAR_NOLOCAL", "1"]
                if tcp else ["self,sm"])
        return [MPIRUN, "-launcher", "fork", "-hosts", "localhost", "-genv", "UCX_TLS", *path,
                "-bind-to", binding, "-np", str(ranks)]
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    # Version 5 has no --quiet, and other names for the same things.
    own = ["--mca", "btl", "self,sm"]
    if any(f") {major}." in version() for major in (2, 3, 4)):
        own = ["--quiet", "--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo"]
    if tcp:
        own[own.index("btl") + 1] = "self,tcp"
        own += ["--mca", "btl_tcp_if_include", "lo"]
    return [MPIRUN, *as_root, "--host", f"localhost:{ranks}", "--oversubscribe", "--mca", "pml",
            "ob1", *own, "--bind-to", binding, "-np", str(ranks)]
