"""What rounds of timings can tell about a speed-up, on a machine whose own speed drifts."""
import statistics
from dataclasses import dataclass
from typing import Sequence

NOISY = 0.25  # of the median: a wider spread tells nothing
FEWEST_ROUNDS = 3


@dataclass
class Ratio:
    median: float
    low: float  # and high: of the middle half of the rounds, or of all if they are few
    high: float
    is_clear: bool

    def text(self, digits: int = 2) -> list[str]:
        return [f"{self.median:,.{digits}f}" if self.is_clear else "too noisy to tell",
                f"{self.low:,.{digits}f} to {self.high:,.{digits}f}"]


def ratio_of(slow: Sequence[float], fast: Sequence[float], most: float = float("inf")) -> Ratio:
    """Pairs the times of each round. A ratio above `most`, the CPUs at work, is no gain in speed,
    so it is cut to that, and tells nothing if it is far above."""
    ratios = sorted(before / after for before, after in zip(slow, fast))
    median, outer = statistics.median(ratios), (len(ratios) - 1) // 4
    low, high = ratios[outer], ratios[-1 - outer]
    is_clear = (len(ratios) >= FEWEST_ROUNDS and high - low <= NOISY * median
                and median <= (1 + NOISY / 2) * most
                and not (most > 1 and low < 1 < median))
    return Ratio(min(median, most), min(low, most), min(high, most), is_clear)
