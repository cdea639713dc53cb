"""The same command and -j give the same bytes, whatever else differs."""
import os
import re
import signal

from harness import PATIENCE, Case, railplan


def one_cpu():
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])


def work_of(process):
    return float(re.search(r"work: (.*)", process.stderr)[1])


class Repeatable(Case):
    def check_repeats(self, status, *arguments):
        """With the widest kernel on all CPUs, and the portable one on one CPU."""
        for threads in (2, 9):
            runs = [railplan("-j", threads, "-fcsv", *options, *arguments, preexec_fn=limit)
                    for options, limit in (([], None), (["--kernel=portable"], one_cpu))]
            self.assertEqual([run.returncode for run in runs], [status] * 2, runs[0].stderr)
            self.assertTrue(runs[0].stdout == runs[1].stdout, (threads, arguments))

    def test_a_proved_city(self):
        self.check_repeats(0, "--repeatable", self.city(110, "equal"))

    def test_a_gap(self):
        self.check_repeats(0, "--repeatable", "--gap", 8, "-k", "1-200", self.city(1000))

    def test_a_work_limit(self):
        self.check_repeats(3, "--work-limit", 0.1, "--no-lines", self.city(3000))
        self.check_repeats(3, "--work-limit", 0.002, "-m", "enumerate", self.city(21))

    def test_the_proof_and_the_checkpoint_repeat_too(self):
        city, files = self.city(700), []
        for limit in (None, one_cpu):
            folder = self.scratch()
            arguments = ["-j4", "--work-limit", 0.04, "--checkpoint", "saved", city]
            railplan("--proof", "proof", *arguments, cwd=folder, preexec_fn=limit)
            resumed = railplan(*arguments, cwd=folder, preexec_fn=limit)
            files.append([resumed.stdout, *((folder / name).read_bytes()
                                            for name in ("proof", "saved"))])
        self.assertTrue(files[0] == files[1])

    def test_the_work_done_is_just_past_the_limit(self):
        for method, count, limit in (("bound", 900, 0.08), ("enumerate", 21, 0.01)):
            process = railplan("--work-limit", limit, "--stats", "-m", method, self.city(count))
            self.assertEqual(process.returncode, 3)
            self.assertIn("railplan: work limit reached; median gap", process.stderr)
            self.assertTrue(limit <= work_of(process) < 1.5 * limit, process.stderr)

    def test_short_runs_add_up(self):
        for method, count in (("enumerate", 18), ("bound", 80)):
            city = self.city(count)
            whole = railplan("-j1", "-m", method, "--stats", city)
            arguments = ["-m", method, "--work-limit", work_of(whole) / 3, "--checkpoint",
                         city.with_name("saved"), city]
            runs = [railplan(*arguments) for _ in range(7)]
            self.assertEqual((runs[0].returncode, runs[-1].returncode, runs[-1].stdout),
                             (3, 0, whole.stdout))

    def test_no_work_prints_a_checkpoint(self):
        city = self.city(60)
        arguments = ["--checkpoint", city.with_name("saved"), city]
        proved = railplan(*arguments).stdout
        process = railplan("--work-limit", 0, *arguments)
        self.assertEqual((process.returncode, process.stdout), (0, proved))

    def test_a_time_limit_or_a_signal_says_that_it_spoils_the_promise(self):
        city = self.city(5000)
        process = railplan("--repeatable", "-t", 0.05, city)
        self.assertEqual(process.returncode, 3)
        self.assertIn("the time limit ends is not repeatable", process.stderr)
        saved = city.with_name("saved")
        process = self.start("-j3", "--work-limit", 1e6, "--checkpoint", saved,
                             "--checkpoint-every", 0, city)
        self.wait_until(saved.exists)
        process.send_signal(signal.SIGINT)
        self.assertIn("a signal ends is not repeatable", process.communicate(timeout=PATIENCE)[1])
        self.assertEqual(process.returncode, -signal.SIGINT)

    def test_bad_limits_are_usage_errors(self):
        for value in ("-1", "nan", "", "2s"):
            self.assert_refused(railplan("--work-limit", value, data="1 2 3"), 2, "--work-limit")
