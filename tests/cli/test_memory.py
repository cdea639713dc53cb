"""A run starts the threads that fit, keeps to its budget, and says what it lacks."""
import os
import re
import resource
import unittest

from harness import BUILD, RUNNER, Case, railplan, slow, wide


def ulimit(kind, megabytes):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (megabytes << 20, megabytes << 20))}


@unittest.skipIf(RUNNER or re.search(rb"__[at]san_init", (BUILD / "railplan").read_bytes()),
                 "an emulator or a sanitizer takes memory of its own")
class Memory(Case):
    def wide_city(self, count):
        path = self.scratch() / "city"
        path.write_text(wide(count))
        return path

    def test_the_threads_that_fit_under_ulimit_run(self):
        path = self.wide_city(50000)
        for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA):
            process = railplan("-j16", "--gap", 30, "-k", "8000-9000", "--stats", path,
                               **ulimit(kind, 780))
            self.assertEqual(process.returncode, 0, process.stderr)
            self.assertIn("no more fit in memory", process.stderr)

    def test_the_command_runs_on_a_small_stack(self):
        small = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_STACK, (160 << 10,) * 2)}
        city = self.city(60)
        self.assertEqual(railplan("-j2", city, **small).stdout, railplan(city, check=True).stdout)

    def test_threads_that_will_not_start_are_reported_as_such(self):
        def make_stacks_too_large():
            resource.setrlimit(resource.RLIMIT_STACK, (1 << 30,) * 2)
            resource.setrlimit(resource.RLIMIT_AS, (1 << 29,) * 2)

        process = railplan("-menumerate", "-j2", "--stats", self.city(18),
                           preexec_fn=make_stacks_too_large)
        self.assertIn("threads allowed: 2 (the system would start no more)", process.stderr)

    def test_a_failure_names_the_need_and_the_limit(self):
        path = self.wide_city(50000)
        for kind, name in ((resource.RLIMIT_AS, "-v"), (resource.RLIMIT_DATA, "-d")):
            process = railplan("-j1", path, **ulimit(kind, 100))
            self.assertEqual(process.returncode, 1)
            need, left = map(int, re.search(
                rf"on 1 thread.* (\d+) MB, and (\d+) MB are available under ulimit {name}",
                process.stderr).groups())
            self.assertTrue(30 < left < 105 < need < 400, process.stderr)
        with path.open("ab") as padded:
            padded.truncate(200 << 20)
        self.assert_refused(railplan(path, **ulimit(resource.RLIMIT_AS, 100)), 1,
                            "the input needs about 210 MB", "ulimit -v")

    @slow
    def test_the_peak_is_within_the_budget(self):
        path = self.wide_city(40000)
        process = self.start("-j3", "--gap", 20, "-k", "1-9000", "--stats", "-o", os.devnull, path)
        budget = int(re.search(r"memory budget: (\d+)", process.stderr.read())[1])
        _, status, usage = os.wait4(process.pid, 0)
        self.assertEqual(status, 0)
        self.assertTrue(budget / 3 < usage.ru_maxrss / 1000 < budget, (usage.ru_maxrss, budget))
