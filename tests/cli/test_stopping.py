"""Runs that cannot finish, and what a terminal shows of them. How soon they stop is a benchmark."""
import os
import pty
import re
import select
import shlex
import signal
import subprocess

from harness import COMMAND, PATIENCE, Case, generate, railplan, slow

ENDLESS = {"enumerate": (40, []), "bound": (5000, ["-k", "499-500"])}


class Terminal:
    def __init__(self, case, *arguments, typed=False):
        self.screen, device = pty.openpty()
        self.process = subprocess.Popen([*COMMAND, *map(str, arguments)], stdout=subprocess.PIPE,
                                        stderr=device, stdin=device if typed else None, text=True)
        os.close(device)
        self.shown = ""
        case.addCleanup(os.close, self.screen)
        case.addCleanup(self.process.__exit__, None, None, None)
        case.addCleanup(self.process.kill)

    def wait_for(self, phrase):
        while phrase not in self.shown:
            assert select.select([self.screen], [], [], PATIENCE)[0], f"never saw {phrase}"
            self.shown += os.read(self.screen, 4096).decode()

    def finish(self):
        return self.process.communicate(timeout=PATIENCE)[0]


class Stopping(Case):
    def test_time_limit(self):
        for method, (count, options) in ENDLESS.items():
            for limit in (0, 0.2):
                with self.subTest(method=method, limit=limit):
                    data = generate(count)
                    process = railplan("-m", method, "-t", limit, "-fjson", *options, data=data)
                    self.assertEqual(process.returncode, 3)
                    self.assertRegex(process.stderr, r"\Arailplan: time limit reached; median gap "
                                     r"\d+\.\d\d%, 95% within [\d.]+%, worst [\d.]+% at K = \d+; "
                                     r"unproved K: \d+-\d+.*\n\Z")
                    self.assert_real_plans(data, process.stdout)

    def test_signals_keep_the_best_plans(self):
        for method, number, progress in (("enumerate", signal.SIGINT, " left"),
                                         ("bound", signal.SIGTERM, "K proved, median gap")):
            with self.subTest(method):
                count, options = ENDLESS[method]
                path = self.scratch() / "city"
                path.write_text(generate(count))
                terminal = Terminal(self, "-m", method, "-fjson", *options, path)
                terminal.wait_for(progress)
                terminal.process.send_signal(number)
                terminal.wait_for("\r\x1b[Krailplan: interrupted; median gap")
                self.assert_real_plans(path.read_text(), terminal.finish())
                self.assertEqual(terminal.process.returncode,
                                 -number if number == signal.SIGINT else 128 + number)

    def test_ctrl_c_ends_a_shell_loop_after_the_results(self):
        city = self.city(40)
        loop = subprocess.Popen(
            ["bash", "-c", 'for i in 1 2; do "$@"; echo went on; exit; done', "bash", *COMMAND,
             "-menumerate", "-j1", "--checkpoint", "saved", "--checkpoint-every", "0", city],
            cwd=city.parent, text=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
            start_new_session=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.wait_until(city.with_name("saved").exists)
        os.killpg(loop.pid, signal.SIGINT)
        self.assertRegex(loop.communicate(timeout=PATIENCE)[0], r"\A(\d+\n){41}\Z")

    @slow
    def test_an_endless_run_says_how_to_end_it(self):
        path = self.scratch() / "city"
        path.write_text(generate(40))
        terminal = Terminal(self, "-m", "enumerate", path)
        terminal.wait_for(f" -t 10 -m enumerate {path}")
        self.assertRegex(terminal.shown, "Ctrl-C.* -m bound is much quicker")

    def test_a_log_is_told_too_and_counts_only_the_k_that_cost(self):
        city = self.city(5000)
        city = city.rename(city.with_name("St John's $city"))
        process = self.start("-j1", "--progress", city)
        log = ""
        while " -t 10 " not in log or " K proved" not in log:
            log += process.stderr.readline() or self.fail(log)
        self.assertRegex(log, r"out of reach; .* Fewer K")
        command = shlex.split(re.search(r"run:\n(.*)", log)[1])
        self.assertEqual(command[1:], ["-t", "10", "-j1", "--progress", str(city)])
        proved, costly = map(int, re.search(r"(\d+) of (\d+) K proved", log).groups())
        self.assertLess(proved, costly / 2)
        self.assertLess(costly, 4500)

    def test_a_gap_counts_and_names_the_k_above_it(self):
        city = self.city(5000)
        process = railplan("-j1", "--work-limit", 0.02, "--gap", 20, "-fcsv", "--no-lines", city)
        rows = [row.split(",") for row in process.stdout.splitlines()[1:]]
        above = [int(k) for k, cost, _, bound, _ in rows if 10 * int(bound) < 8 * int(cost)]
        self.assertIn(f"; {len(above)} K above 20%: {above[0]}", process.stderr)
        self.assertLess(len(above), sum(row[4] == "false" for row in rows))
        Terminal(self, "--gap", 0.01, city).wait_for(" K above 0.01%, median gap")

    def test_no_progress_when_quiet_or_redirected(self):
        path = self.scratch() / "city"
        path.write_text(generate(40))
        terminal = Terminal(self, "-m", "enumerate", "-t", 0.7, "--quiet", path)
        redirected = railplan("-m", "enumerate", "-t", 0.7, path)
        terminal.wait_for("\n")
        terminal.finish()
        for shown in (terminal.shown, redirected.stderr):
            self.assertTrue(shown.startswith("railplan: time limit"), shown)

    def test_says_that_it_waits_for_a_terminal(self):
        terminal = Terminal(self, typed=True)
        terminal.wait_for("waiting for input")
        os.write(terminal.screen, b"2 3 5\n\x04")
        self.assertEqual(terminal.finish(), "10\n0\n")

    def test_table_shows_gaps(self):
        output = railplan("-m", "enumerate", "-t", 0, "-ftable", data=generate(30)).stdout
        self.assertRegex(output, r"\A K +cost +saving +gap  lines\n 0 .* proved  -\n 1 .*\d% ")

    def test_every_k_of_the_largest_city(self):
        process = railplan("-t", 0, data=generate(100000))
        costs = list(map(int, process.stdout.split()))
        self.assertEqual((process.returncode, len(costs), costs[-1]), (3, 100001, 0))
        self.assertEqual(costs, sorted(costs, reverse=True))
        self.assertLess(costs[100], costs[0] / 40)
