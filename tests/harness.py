"""Shared by the tests that run the built command."""
import json
import os
import random
import resource
import shlex
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

BUILD = Path(os.environ.get("BUILD", "build")).resolve()
RUNNER = shlex.split(os.environ.get("RUNNER", ""))
COMMAND = [*RUNNER, str(BUILD / "railplan")]
SAMPLES = sorted((Path(__file__).parent / "samples").glob("*.in"))
FORMATS = Path(__file__).parent / "formats"
FAMILIES = "uniform equal cluster lattice diagonal skewed ladder".split()
PATIENCE = 120  # seconds, after which a run counts as hung
slow = unittest.skipIf(float(os.environ.get("SOAK", 1)) < 1, "it takes seconds; set SOAK=1")


def railplan(*arguments, data=b"", command=COMMAND, **options):
    options.setdefault("stdout", subprocess.PIPE)
    if "stdin" not in options:
        options["input"] = data.encode() if isinstance(data, str) else data
    process = subprocess.run([*command, *map(str, arguments)], stderr=subprocess.PIPE,
                             timeout=PATIENCE, **options)
    process.stdout = (process.stdout or b"").decode()
    process.stderr = process.stderr.decode()
    return process


def generate(count, family="uniform", seed=1):
    return railplan("gen", "-n", count, "--family", family, "--seed", seed, check=True).stdout


def contest(areas):
    return f"{len(areas)}\n" + "".join(f"{x} {y} {p}\n" for x, y, p in areas)


def wide(count, seed=1):
    """So that few areas share a line."""
    rng = random.Random(seed)
    return contest([(rng.randint(-10**7, 10**7), rng.randint(-10**7, 10**7), rng.randint(1, 10**4))
                    for _ in range(count)])


def areas_of(text):
    return [tuple(map(int, line.split())) for line in text.splitlines()[1:]]


def cost_of(areas, vertical, horizontal):
    return sum(p * min([abs(x - a) for a in [0, *vertical]]
                       + [abs(y - b) for b in [0, *horizontal]]) for x, y, p in areas)


def number(value):
    """As the stored formats spell it."""
    return bytes([value]) if value < 128 else bytes([value % 128 + 128]) + number(value // 128)


def sealed(data):
    checksum = 0xcbf29ce484222325
    for byte in data:
        checksum = (checksum ^ byte) * 0x100000001b3 % 2**64
    return data + checksum.to_bytes(8, "little")


def file_size_limit(size):
    """Stands in for a full disk."""
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}


def can_mount():
    return shutil.which("unshare") and not subprocess.run(
        ["unshare", "-rm", "true"], stderr=subprocess.DEVNULL).returncode


def with_mounted(file, place):
    """The command, with one file mounted over another in a namespace of its own."""
    return ["unshare", "-rm", "sh", "-c", 'mount --bind "$1" "$2" && shift 2 && exec "$@"', "sh",
            str(file), str(place), *COMMAND]


class Case(unittest.TestCase):
    def scratch(self, parent=None):
        folder = tempfile.TemporaryDirectory(dir=parent)
        self.addCleanup(folder.cleanup)
        return Path(folder.name)

    def city(self, *arguments):
        path = self.scratch() / "city"
        path.write_text(generate(*arguments))
        return path

    def start(self, *arguments, **options):
        options.setdefault("stdout", subprocess.PIPE)
        process = subprocess.Popen([*COMMAND, *map(str, arguments)], stderr=subprocess.PIPE,
                                   text=True, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def require_mounts(self):
        if not can_mount():
            self.skipTest("this user may not mount a file")

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.005)

    def assert_refused(self, process, status, *phrases):
        self.assertEqual((process.returncode, process.stdout), (status, ""), process.stderr)
        self.assertRegex(process.stderr, r"\Arailplan: [^\x00-\x1f\x7f]*\n\Z")
        for phrase in phrases:
            self.assertIn(phrase, process.stderr)

    def assert_real_plans(self, data, output):
        results = json.loads(output)["results"]
        for result in results:
            self.assertEqual(cost_of(areas_of(data), result["vertical"], result["horizontal"]),
                             result["cost"])
            self.assertLessEqual(len(result["vertical"] + result["horizontal"]), result["k"])
            self.assertLessEqual(result["lower_bound"], result["cost"])
            self.assertEqual(result["optimal"], result["lower_bound"] == result["cost"])
        costs = [result["cost"] for result in results]
        self.assertEqual(costs, sorted(costs, reverse=True))
        return results
