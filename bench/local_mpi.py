"""How the benchmarks and tests start Open MPI, so that it stays on this machine."""
import os


def launcher(ranks: int, binding: str = "none") -> list[str]:
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return ["mpirun", *as_root, "--quiet", "--host", f"localhost:{ranks}", "--oversubscribe",
            "--mca", "pml", "ob1", "--mca", "btl", "self,vader",
            "--mca", "oob_tcp_if_include", "lo", "--bind-to", binding, "-np", str(ranks)]
