"""Results reach their file whole, or leave it as it was."""
import os
import signal
import struct
import subprocess
import time
import unittest
from itertools import combinations

from harness import (BUILD, COMMAND, PATIENCE, SAMPLES, Case, file_size_limit, generate, railplan,
                     with_mounted)

ANSWER = SAMPLES[0].with_suffix(".out").read_text()


class Output(Case):
    def old_file(self, text="old"):
        path = self.scratch() / "results"
        path.write_text(text)
        return path

    def write_to(self, path):
        process = railplan("-o", path, SAMPLES[0])
        self.assertEqual((process.returncode, process.stdout, process.stderr), (0, "", ""))

    def test_a_failed_write_keeps_the_old_file_or_empties_a_hard_linked_one(self):
        for linked in (False, True):
            old = "old\n" * 500
            path = self.old_file(old)
            if linked:
                os.link(path, self.scratch() / "other")
            process = railplan("-o", path, "-fjson", SAMPLES[0], **file_size_limit(100))
            self.assertEqual((process.returncode, process.stdout),
                             (1, railplan("-fjson", SAMPLES[0]).stdout))
            self.assertRegex(process.stderr, "results: .*too large\n.*standard output instead\n")
            self.assertEqual((path.read_text(), list(path.parent.iterdir())),
                             ("" if linked else old, [path]))

    def closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        return writer

    def test_a_closed_stderr_loses_nothing(self):
        path = self.old_file()
        for options in ({"stderr": self.closed_pipe()}, {"preexec_fn": lambda: os.close(2)}):
            folder = self.scratch()
            process = subprocess.run(  # which warns twice before it solves
                [*COMMAND, "--svg", folder / "map.png", "--proof", folder / "proof", "--checkpoint",
                 folder / "saved", "--stats", "-o", path, SAMPLES[0]], timeout=PATIENCE, **options)
            self.assertEqual((process.returncode, path.read_text()), (0, ANSWER))
            path.unlink()

    def test_a_closed_side_file_loses_nothing(self):
        pipe = self.closed_pipe()
        for option in ("--svg", "--proof", "-o"):
            process = railplan(option, f"/dev/fd/{pipe}", SAMPLES[0], pass_fds=[pipe])
            self.assertEqual((process.returncode, process.stdout), (1, ANSWER))
            self.assertIn("Broken pipe", process.stderr)

    def test_a_closed_stdout_ends_the_run_quietly_after_the_files(self):
        path = self.old_file()
        for options in ([], ["--svg", path], ["--svg", "-", "-o", path]):
            process = railplan(*options, SAMPLES[0], stdout=self.closed_pipe())
            self.assertEqual((process.returncode, process.stderr), (-signal.SIGPIPE, ""))
        self.assertEqual(path.read_text(), ANSWER)

    def test_a_dash_is_stdout_once_the_results_have_a_file(self):
        folder = self.scratch()
        for option, start in (("--svg", b"<svg"), ("--proof", b"railplan proof\n")):
            with (folder / "side").open("wb") as side:
                railplan(option, "-", "-o", "results", SAMPLES[0], cwd=folder, stdout=side,
                         check=True)
            self.assertTrue((folder / "side").read_bytes().startswith(start))
            for clash in ([], ["-o", "-"], ["-o", "/dev/stdout"],
                          ["-o", "results", "--svg", "-", "--proof", "-"]):
                self.assert_refused(railplan(option, "-", *clash, SAMPLES[0], cwd=folder), 1,
                                    "standard output")
        self.assertEqual(sorted(path.name for path in folder.iterdir()), ["results", "side"])

    def test_results_that_fail_do_not_spoil_a_picture_on_stdout(self):
        process = railplan("--svg", "-", "-o", self.old_file(), SAMPLES[0], **file_size_limit(1))
        self.assertRegex(process.stdout, r"(?s)\A<svg.*</svg>\n\Z")
        self.assertEqual((process.returncode, process.stderr[-len(ANSWER):]), (1, ANSWER))

    def test_dev_stdout_appends_to_a_log(self):
        path = self.old_file()
        with path.open("a") as log:
            railplan("-o", "/dev/stdout", SAMPLES[0], stdout=log, check=True)
            railplan("-o", os.devnull, "--svg", "/dev/stdout", SAMPLES[0], stdout=log, check=True)
        self.assertRegex(path.read_text(), rf"(?s)\Aold{ANSWER}<svg.*</svg>\n\Z")

    def test_a_dangling_link_stays_a_link(self):
        link = self.scratch() / "link"
        link.symlink_to("target")
        self.write_to(link)
        self.assertTrue(link.is_symlink())
        self.assertEqual(link.with_name("target").read_text(), ANSWER)

    def test_hard_links_stay_together(self):
        path = self.old_file("a longer text than the results")
        os.link(path, path.with_name("other"))
        self.write_to(path)
        self.assertEqual(path.with_name("other").read_text(), ANSWER)

    def test_a_mounted_file_is_written_in_place(self):
        self.require_mounts()
        file, place = self.old_file("a longer text than the results"), self.old_file()
        railplan("-o", place, SAMPLES[0], command=with_mounted(file, place), check=True)
        self.assertEqual((file.read_text(), place.read_text()), (ANSWER, "old"))

    def test_a_refused_run_leaves_a_hard_linked_file_alone(self):
        path = self.old_file()
        os.link(path, path.with_name("other"))
        for option in ("-o", "--svg", "--proof"):
            self.assert_refused(railplan(option, path, data="no city"), 1)
            self.assert_refused(railplan(option, path, "-k9", SAMPLES[0]), 2)
            self.assertEqual(path.read_text(), "old")

    @unittest.skipIf(os.geteuid(), "only root can give a file away")
    def test_the_owner_stays(self):
        path = self.old_file()
        os.chown(path, 12, 34)
        self.write_to(path)
        self.assertEqual((path.stat().st_uid, path.stat().st_gid, path.read_text()),
                         (12, 34, ANSWER))

    def set_acl(self, path, kind):
        """User 12 may write, and the group has no access."""
        entries = [(1, 6, -1), (2, 6, 12), (4, 0, -1), (16, 6, -1), (32, 0, -1)]
        acl = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
        try:
            os.setxattr(path, f"system.posix_acl_{kind}", acl)
        except (AttributeError, OSError):
            self.skipTest("this file system has no POSIX ACLs")
        return acl

    def test_the_acl_stays(self):
        path = self.old_file()
        saved = path.with_name("saved")
        railplan("--checkpoint", saved, SAMPLES[0], check=True)
        for option, file in (("-o", path), ("--checkpoint", saved)):
            acl = self.set_acl(file, "access")
            railplan(option, file, SAMPLES[0], check=True)
            self.assertEqual(os.getxattr(file, "system.posix_acl_access"), acl)

    def test_an_old_file_takes_no_acl_from_its_folder(self):
        path = self.old_file()
        self.set_acl(path.parent, "default")
        self.write_to(path)
        self.assertNotIn("system.posix_acl_access", os.listxattr(path))

    def test_killed_runs_leave_no_drafts_to_pile_up(self):
        city = self.city(2000)
        proof = self.scratch() / "proof"
        for _ in range(2):
            saved = self.scratch() / "saved"
            process = self.start("--proof", proof, "--checkpoint", saved, "--checkpoint-every", 0,
                                 "-k", 200, city)
            self.wait_until(saved.exists)
            process.kill()
            process.wait()
        railplan("--proof", proof, SAMPLES[0], check=True)
        self.assertEqual(list(proof.parent.iterdir()), [proof])

    def test_a_writable_file_in_a_read_only_folder(self):
        path = self.old_file()
        path.chmod(0o666)
        path.parent.chmod(0o555)
        self.addCleanup(path.parent.chmod, 0o755)
        try:
            railplan("-o", path, data=SAMPLES[0].read_text(), check=True,
                     user=None if os.geteuid() else 65534)
        except PermissionError:
            self.skipTest("another user cannot reach this build")
        self.assertEqual(path.read_text(), ANSWER)

    def test_a_named_pipe_gets_the_results(self):
        path = self.scratch() / "pipe"
        os.mkfifo(path)
        process = self.start("-o", path, SAMPLES[0])
        self.assertEqual((path.read_text(), process.wait(PATIENCE)), (ANSWER, 0))

    def test_two_outputs_cannot_share_a_file(self):
        shared_memory = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None
        for exists in (False, True):
            folder = self.scratch(shared_memory)
            real, link = folder / "real", folder / "link"
            link.symlink_to("real")
            if exists:
                railplan("--checkpoint", real, SAMPLES[0], check=True)
            before = [(path, path.lstat().st_ino) for path in sorted(folder.iterdir())]
            for one, other in combinations(["-o", "--svg", "--proof", "--checkpoint"], 2):
                for names in ((real, link), (link, f"{folder}/./real")):
                    process = railplan(one, names[0], other, names[1], SAMPLES[0])
                    self.assert_refused(process, 1, "also the file of")
            self.assertEqual([(path, path.lstat().st_ino) for path in sorted(folder.iterdir())],
                             before)
        railplan("-o", os.devnull, "--svg", os.devnull, SAMPLES[0], check=True)

    def test_stdout_counts_as_the_file_of_the_results(self):
        path = self.old_file(SAMPLES[0].read_text())
        for arguments in (["--svg", path, SAMPLES[0]], ["--proof", path, SAMPLES[0]],
                          ["--checkpoint", path, SAMPLES[0]], ["--svg", "/dev/stdout", SAMPLES[0]],
                          [path], ["import", path], ["score", path, "x=1"]):
            with path.open("a") as stdout:
                self.assert_refused(railplan(*arguments, stdout=stdout), 1, "also the file of")
            self.assertEqual(path.read_text(), SAMPLES[0].read_text())

    def test_a_picture_named_png_draws_a_warning(self):
        process = railplan("--svg", self.scratch() / "map.PNG", SAMPLES[0], check=True)
        self.assertIn("warning: the picture is SVG", process.stderr)

    def start_solving(self, **options):
        city = self.city(40)
        saved = city.with_name("saved")
        process = self.start("-menumerate", "-j1", "--checkpoint", saved, "--checkpoint-every", 0,
                             city, **options)
        self.wait_until(saved.exists)
        return process

    def test_a_hangup_prints_the_results_unless_it_was_ignored(self):
        for handler, status in ((signal.SIG_DFL, 129), (signal.SIG_IGN, 143)):
            process = self.start_solving(preexec_fn=lambda: signal.signal(signal.SIGHUP, handler))
            process.send_signal(signal.SIGHUP)
            if handler == signal.SIG_IGN:
                process.terminate()
            output, _ = process.communicate(timeout=PATIENCE)
            self.assertEqual((process.returncode, len(output.split())), (status, 41))

    def test_a_signal_that_ends_the_reader_too_sends_the_results_to_stderr(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start_solving()
            process.stdout.close()
            process.send_signal(number)
            said = process.stderr.read()
            self.assertEqual(process.wait(PATIENCE), 1)
            self.assertRegex(said, r"standard error instead\n(\d+\n){41}railplan: interrupted")

    def test_a_scheduler_s_warning_saves_and_prints(self):
        for number in (signal.SIGUSR1, signal.SIGUSR2, signal.SIGXCPU):
            process = self.start_solving()
            process.send_signal(number)
            output, _ = process.communicate(timeout=PATIENCE)
            self.assertEqual((process.returncode, len(output.split())), (128 + number, 41))

    @unittest.skipIf(b"__tsan_init" in (BUILD / "railplan").read_bytes(),
                     "ThreadSanitizer holds signals back during a blocked write")
    def test_a_second_signal_ends_a_blocked_run(self):
        process = self.start("-t", 0, "-fjson", self.city(1000))
        process.stdout.read(1)
        self.wait_until(lambda: process.terminate() or time.sleep(0.1) or process.poll())
        self.assertEqual(process.returncode, 143)

    def test_the_time_limit_ends_a_silent_input(self):
        process = self.start("-t", 0.1, stdin=subprocess.PIPE)
        self.assertEqual(process.wait(PATIENCE), 1)
        self.assertIn("time limit reached while waiting for input", process.stderr.read())
        self.assertEqual(railplan("-t", 0, data=generate(20000)).returncode, 3)

    def test_progress_is_a_plain_line(self):
        process = self.start("-menumerate", "-j1", "--progress", "-t1000", self.city(40))
        self.assertRegex(process.stderr.readline(), r"\Arailplan: enumerate: .* left\n\Z")
