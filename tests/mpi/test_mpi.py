"""railplan-mpi under Open MPI or MPICH, on this machine's shared memory and loopback only."""
import contextlib
import os
import re
import signal
import subprocess
import time
from pathlib import Path

from harness import BUILD, PATIENCE, SAMPLES, Case, railplan, wide
from local_mpi import is_mpich, launcher
from thresholds import check_thresholds


def command(ranks, binding="none"):
    return [*launcher(ranks, binding), str(BUILD / "railplan-mpi"), "-o", "-"]


class Mpi(Case):
    def check_same(self, ranks, *arguments, **options):
        with self.subTest(ranks=ranks, arguments=arguments):
            alone = railplan(*arguments, **options)
            together = railplan(*arguments, command=command(ranks), **options)
            self.assertEqual((together.returncode, together.stdout, together.stderr),
                             (alone.returncode, alone.stdout, alone.stderr))

    def test_enumerate_gives_the_same_plans(self):
        for ranks in (1, 2, 3, 5):
            self.check_same(ranks, "-m", "enumerate", "-j", 1 + ranks % 2, "-f", "json",
                            self.city(17, "ladder", ranks))

    def test_bound_gives_the_same_costs(self):
        for ranks in (1, 2, 3, 5):
            self.check_same(ranks, "-j", 1 + ranks % 2, self.city(130, "equal", ranks))

    def test_the_curve_phase_is_shared(self):
        path = self.city(4200)
        process = railplan("-j1", "--gap", 8, "-fcsv", "--no-lines", path, command=command(3))
        rows = [line.split(",") for line in process.stdout.split()[1:]]
        self.assertEqual((process.returncode, len(rows)), (0, 4201))
        self.assertTrue(all(0.92 * int(row[1]) <= int(row[3]) <= int(row[1]) for row in rows))
        process = railplan("-j1", "--gap", 5, "-k", "9,30-40,200", "-fjson", path,
                           command=command(3))
        self.assertEqual(len(self.assert_real_plans(path.read_text(), process.stdout)), 13)

    def test_a_large_city_lends_packed_prices(self):
        path = self.scratch() / "city"
        path.write_text(wide(150000))
        process = railplan("-j1", "--gap", 8, "-k", "3000-6000", path, command=command(2))
        self.assertEqual((process.returncode, len(process.stdout.split())), (0, 3001))

    def test_a_resumed_curve_lends_packed_prices(self):
        path = self.city(5000)
        for gap in (20, 6):
            process = railplan("-j1", "--gap", gap, "-k", "1-2000", "--checkpoint",
                               path.with_name("saved"), path, command=command(2))
            self.assertEqual((process.returncode, len(process.stdout.split())), (0, 2000))

    def test_each_side_of_the_thresholds(self):
        check_thresholds(self, [*launcher(2, "none"), str(BUILD / "tuned-mpi"), "-o", "-"], 1)

    def test_ranks_repeat_the_run_of_as_many_threads(self):
        for arguments in (["--repeatable", self.city(130, "equal")],
                          ["--work-limit", 0.3, "--no-lines", self.city(3000)],
                          ["--work-limit", 0.02, "-m", "enumerate", self.city(26)]):
            alone = railplan("-j4", "-fcsv", *arguments)
            together = railplan("-j2", "-fcsv", *arguments, command=command(2))
            self.assertEqual(together.returncode, alone.returncode)
            self.assertTrue(together.stdout == alone.stdout, arguments)

    def test_ranks_share_one_k(self):
        path = self.city(300, "equal", 3)
        process = railplan("-j1", "-k", 49, "-fjson", "--stats", path, command=command(3))
        result, = self.assert_real_plans(path.read_text(), process.stdout)
        self.assertEqual(f"{result['cost']}\n", railplan("-k", 49, path).stdout)
        self.assertTrue(result["optimal"])
        self.assertRegex(process.stderr, r"threads: 3\n(.*\n)*tasks per worker:( [1-9]\d*){3}\n")

    def test_a_slow_rank_takes_fewer_tasks(self):
        # Much must be left once each rank has had its half second, however fast the machine.
        brief = ["prlimit", "--core=0", "--cpu=4", BUILD / "railplan"]
        count = next(count for count in range(23, 40)
                     if railplan("-j1", "-menumerate", self.city(count), command=brief).returncode)
        job, ranks = self.start_busy(count, "-m", "enumerate", "--stats")
        with paused(ranks[0]):  # so that rank 2 is paused at the worst time, when it has just asked
            wait_until_idle(ranks[2])
            os.kill(ranks[2], signal.SIGSTOP)
        with paused(ranks[2]):
            wait_until_idle(ranks[0])
        output, stats = job.communicate(timeout=PATIENCE)
        self.assertEqual((job.returncode, output), (0, railplan(self.city(count)).stdout))
        *running, slow = map(int, stats.split("tasks per worker:")[1].split())
        self.assertLess(slow, min(running))

    def test_more_ranks_than_tasks(self):
        for method in ("enumerate", "bound"):
            self.check_same(5, "-j1", "-m", method, SAMPLES[0])
            self.check_same(3, "-j1", "-m", method, "-", data="0 4 4\n")

    def test_the_version_prints_once(self):
        self.check_same(3, "--version")

    def test_the_launcher_s_streams_are_used_only_on_request(self):
        city = self.city(5)
        text = city.read_text()
        for arguments in (["-o", city], [city], ["gen", "-n", 4]):
            with city.open() as stdin:
                process = railplan(*arguments, stdin=stdin, command=command(2)[:-2])
            self.assertEqual((process.returncode, process.stdout, city.read_text()), (2, "", text))
            self.assertEqual(process.stderr.count("railplan: railplan-mpi "), 1)

    def test_a_failed_last_save_fails_the_job(self):
        saved = self.scratch() / "saved"
        job, ranks = self.start_busy(40, "-m", "enumerate", "--checkpoint", saved)
        saved.write_text("the work of another run")
        os.kill(ranks[0], signal.SIGTERM)
        output, _ = job.communicate(timeout=PATIENCE)
        self.assertEqual((job.returncode, len(output.split())), (1, 41))

    def test_bad_input_and_usage_give_one_message(self):
        self.check_same(3, "-", data="2\n1 2 3\n4 x 6\n")
        self.check_same(3, "--nonsense")
        self.check_same(3, "-k", 9, SAMPLES[0])
        self.check_same(3, "-m", "enumerate", self.city(41))

    def test_time_limit(self):
        for count, options in ((40, ["-m", "enumerate"]), (5000, ["-k", "499-500"])):
            path = self.city(count)
            process = railplan("-j1", "-t", 1, "-fjson", *options, path, command=command(3))
            self.assertEqual((process.returncode, process.stderr.count("time limit")), (3, 1))
            results = self.assert_real_plans(path.read_text(), process.stdout)
            self.assertFalse(results[1]["optimal"])

    def test_warns_of_narrow_binding(self):
        if len(os.sched_getaffinity(0)) < 2:
            self.skipTest("one CPU cannot be narrowed")
        process = railplan("-j2", SAMPLES[0], command=command(2, "hwthread"))
        self.assertEqual((process.returncode, process.stderr.count("--bind-to none")), (0, 1))

    def test_warns_of_one_core_without_j(self):
        if len(os.sched_getaffinity(0)) < 2:
            self.skipTest("one CPU cannot be narrowed")
        for options, warnings in (([], 1), (["-j1"], 0)):
            process = railplan(*options, SAMPLES[0], command=command(1, "hwthread"))
            self.assertEqual(process.stderr.count("--bind-to none"), warnings)

    def test_a_checkpoint_moves_between_ranks_and_threads(self):
        for method, count in (("enumerate", 22), ("bound", 300)):
            city = self.city(count)
            arguments = ["-j1", "-m", method, "--checkpoint", city.with_name("saved"), city]
            railplan("-t", 0.1, *arguments, command=command(3))
            railplan("-t", 0.05, *arguments)
            process = railplan("--stats", *arguments, "-m", "auto", command=command(2))
            self.assertEqual(process.stdout, railplan(city).stdout)
            self.assertRegex(railplan("--stats", *arguments).stderr, "(leaves|nodes): 0\n")
        self.check_same(3, "--checkpoint", city.with_name("saved"), SAMPLES[0])

    def test_a_proof_is_refused(self):
        process = railplan("--proof", self.scratch() / "proof", SAMPLES[0], command=command(2))
        self.assertEqual((process.returncode, process.stderr.count("cannot write a proof")), (2, 1))

    def test_a_failed_output_fails_the_job(self):
        process = railplan("-j1", "-o", "/dev/full", SAMPLES[0], command=command(2))
        self.assertEqual((process.returncode, process.stderr.count("No space left")), (1, 1))

    def test_ctrl_c_on_the_launcher_leaves_whole_results(self):
        path = self.scratch() / "results"
        job, _ = self.start_busy(1000, "-fcsv", "-o", path)
        job.send_signal(signal.SIGINT)
        job.communicate(timeout=PATIENCE)
        self.assertEqual(len(path.read_text().splitlines()), 1002)

    def start_busy(self, count, *options):
        job = subprocess.Popen([*command(3), "-j1", *options, self.city(count)], text=True,
                               stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                               stderr=subprocess.PIPE)
        self.addCleanup(job.terminate)
        for _ in range(PATIENCE * 10):
            ranks = busy_ranks(job.pid)
            if len(ranks) == 3:
                return job, ranks
            time.sleep(0.1)
        self.fail("the ranks never got to work")

    def test_a_killed_rank_fails_the_job(self):
        for count, options in ((40, ["-m", "enumerate"]), (5000, ["-k", "490-500"])):
            job, ranks = self.start_busy(count, *options)
            os.kill(ranks[2], signal.SIGKILL)
            output, _ = job.communicate(timeout=PATIENCE)
            self.assertNotRegex(output, r"(?m)^\d+$")  # MPICH reports the death on stdout
            self.assertNotEqual(job.returncode, 0)

    def test_a_signal_to_rank_0_stops_all_and_prints(self):
        job, ranks = self.start_busy(40, "-m", "enumerate")
        os.kill(ranks[0], signal.SIGINT)
        output, _ = job.communicate(timeout=PATIENCE)
        self.assertEqual((job.returncode, len(output.split())), (130, 41))

    def test_a_scheduler_s_warning_to_every_rank_prints(self):
        job, ranks = self.start_busy(40, "-m", "enumerate")
        for rank in (2, 1, 0):
            os.kill(ranks[rank], signal.SIGUSR2)
        output, _ = job.communicate(timeout=PATIENCE)
        self.assertEqual((job.returncode, len(output.split())), (128 + signal.SIGUSR2, 41))


@contextlib.contextmanager
def paused(pid):
    os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(pid, signal.SIGCONT)


def stat_fields(pid):
    """Those after the command's name, starting with the state."""
    return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()


def wait_until_idle(pid):
    """Returns once the process has slept through five looks in a row."""
    asleep = 0
    while asleep < 5:
        time.sleep(0.02)
        asleep = asleep + 1 if stat_fields(pid)[0] == "S" else 0


def busy_ranks(launcher_pid):
    """The process ids, by rank, of the launcher's children that have worked for half a second."""
    ranks = {}
    for process in Path("/proc").glob("[0-9]*"):
        try:
            fields = stat_fields(process.name)
            parent = int(stat_fields(fields[1])[1] if is_mpich() else fields[1])  # past its proxy
            if parent == launcher_pid and int(fields[11]) > os.sysconf("SC_CLK_TCK") / 2:
                rank = re.search(rb"(?:OMPI_COMM_WORLD|PMI)_RANK=(\d+)",
                                 (process / "environ").read_bytes())
                ranks[int(rank[1])] = int(process.name)
        except (FileNotFoundError, ProcessLookupError):
            continue
    return ranks
