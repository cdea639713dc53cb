import re
import unittest
from pathlib import Path

from harness import SAMPLES, Case, generate, railplan

ROOT = Path(__file__).parents[2]


class Usage(Case):
    def test_bad_usage(self):
        for arguments, phrase in [
            ("--nonsense", "--nonsense"), ("-z", "-z"), ("--strict=1", "takes no value"),
            ("--pro", "--proof or --progress"), ("--help=1", "--help takes no value"),
            ("-j", "--threads"), ("-j 0", '"0"'), ("-j 2x", '"2x"'), ("-m fast", "enumerate"),
            ("-f xml", "table"), ("--kernel sse", "portable"), ("-k 3-2", "A-B"), ("-k -1", "A-B"),
            ("-k 1,", "commas"), ("-k 1,9", "at most 3"), ("--gap 101", "100"), ("--gap x", "100"),
            ("-k 1--", "A-B"), ("-k 4-", "at most 3"), ("--gap 5%%", "100"), ("-t 5%", "seconds"),
            ("-k 4", "at most 3"), ("-t -1", "seconds"), ("-t nan", "seconds"),
            ("-t 5m", "seconds"), ("a b", '"b"'), ("--seed 1", "gen"), ("gen", "-n"),
            ("gen -n 0", "1 to 10000000"), ("gen -n 10000001", "1 to 10000000"),
            ("gen -n 3 -j2", "solving"), ("gen -n 3 --family odd", "ladder"),
            ("gen -n 3 --seed -1", "--seed"), ("score", "file"),
            ("score - z=1", "x=A"), ("score - x=1.5", "x=A"), ("score - x=", "x=A"),
            ("score - y=1000000001", "x=A"),
        ]:
            with self.subTest(arguments):
                process = railplan(*arguments.split(), data=SAMPLES[0].read_text())
                self.assert_refused(process, 2, phrase)

    def test_other_spellings(self):
        data = generate(40)
        for short, full in (("-k 38-", "-k 38-40"), ("-k 39-,2", "-k 2,39,40"),
                            ("--gap 5%", "--gap 5")):
            self.assertEqual(*(railplan("-j1", "-fcsv", *options.split(), data=data,
                                        check=True).stdout for options in (short, full)))

    def test_a_file_does_not_hide_the_command_of_its_name(self):
        folder = self.scratch()
        for name in ("help", "import"):
            (folder / name).write_text("2 3 5\n")
            self.assertEqual(railplan(f"./{name}", cwd=folder).stdout, "10\n0\n")
        self.assertEqual(railplan("help", cwd=folder).stdout, railplan("--help").stdout)
        self.assertEqual(railplan("import", "help", cwd=folder).stdout, "1\n2 3 5\n")

    def test_version(self):
        self.assertRegex(railplan("--version").stdout, r"\Arailplan \d+\.\d+\.\d+\n\Z")

    def test_manual_and_completion_list_every_option_in_the_help(self):
        options = set(re.findall(r"--[a-z-]+", railplan("--help").stdout))
        self.assertIn("--time-limit", options)
        for path in ("docs/railplan.1", "scripts/completion.bash"):
            text = (ROOT / path).read_text().replace("\\-", "-")
            self.assertEqual({option for option in options if option not in text}, set(), path)

    def test_a_kernel_runs_or_is_refused(self):
        for kernel in ("avx2", "avx512"):
            process = railplan("--kernel", kernel, SAMPLES[0])
            if process.returncode:
                self.assert_refused(process, 2, f"cannot run the {kernel} kernel")
            else:
                self.assertEqual(process.stdout, SAMPLES[0].with_suffix(".out").read_text())

    def test_enumerate_refuses_41_areas(self):
        self.assert_refused(railplan("-m", "enumerate", data=generate(41)), 1,
                            "stdin", "found 41 areas", "at most 40")

    def test_too_many_plans_are_refused(self):
        self.assert_refused(railplan("-f", "json", data=generate(4096)), 1, "-k")

    @unittest.skipUnless(Path("/dev/full").exists(), "this system has no /dev/full")
    def test_full_disk(self):
        for arguments in ([SAMPLES[0]], ["gen", "-n", 5], ["score", SAMPLES[0], "x=1"],
                          ["--help"]):
            with self.subTest(arguments), open("/dev/full", "wb") as full:
                self.assert_refused(railplan(*arguments, stdout=full), 1, "No space left")

    def test_enumerate_starts_the_threads_asked_for(self):
        for options, phrase in (("-m enumerate -j4", "threads: 4\n"),
                                ("-m enumerate -j100", "(one ran for each task)"),
                                ("-j4", "threads: 1\nthreads allowed: 4 (more would not pay")):
            self.assertIn(phrase, railplan("--stats", *options.split(), data=generate(15)).stderr)
