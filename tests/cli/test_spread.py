"""The benchmarks never print a drift as a gain."""
import runpy
import unittest
from pathlib import Path

ratio_of = runpy.run_path(str(Path(__file__).parents[2] / "bench" / "spread.py"))["ratio_of"]


class Spread(unittest.TestCase):
    def test_what_is_printed_for_two_cpus(self):
        for ratios, text in [([1.8, 1.9, 1.85, 0.7, 3], ["1.85", "1.80 to 1.90"]),
                             ([2.05, 2.1, 1.95], ["2.00", "1.95 to 2.00"]),
                             ([2.4, 2.5, 2.6], ["too noisy to tell", "2.00 to 2.00"]),
                             ([1.2, 1.6, 1.9], ["too noisy to tell", "1.20 to 1.90"]),
                             ([0.95, 1.1, 1.12], ["too noisy to tell", "0.95 to 1.12"]),
                             ([1.9], ["too noisy to tell", "1.90 to 1.90"])]:
            with self.subTest(ratios):
                self.assertEqual(ratio_of(ratios, [1] * len(ratios), most=2).text(), text)
