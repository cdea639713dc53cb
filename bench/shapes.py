"""Cities that `railplan gen` does not make: large realistic ones, and small awkward ones."""
import math
import random
from typing import Callable

Point = tuple[int, int]
Area = tuple[int, int, int]


def settlements(rng: random.Random) -> Callable[[], tuple[float, float, float]]:
    """Draws a place, in metres, and its density: towns of Zipf sizes in thin countryside."""
    towns = [(rng.uniform(0, 2e5), rng.uniform(0, 1.4e5), 12000 / rank ** 0.5)
             for rank in range(1, 61)]
    sizes = [radius ** 2 for _, _, radius in towns]

    def draw() -> tuple[float, float, float]:
        if rng.random() < 0.25:
            return 4e6 + rng.uniform(0, 2e5), 3e6 + rng.uniform(0, 1.4e5), 1
        x, y, radius = rng.choices(towns, sizes)[0]
        east, north = rng.gauss(0, 1), rng.gauss(0, 1)
        return (4e6 + x + radius * east, 3e6 + y + radius * north,
                1 + 40 * math.exp(-east * east - north * north))
    return draw


def lumpy(count: int, rng: random.Random) -> list[Area]:
    draw = settlements(rng)
    return [(round(x), round(y), math.ceil(10 * density * rng.lognormvariate(0, 1)))
            for x, y, density in (draw() for _ in range(count))]


def census(count: int, rng: random.Random) -> list[Area]:
    """The same country counted in square cells, of a size that leaves about half of them empty."""
    draw, side = settlements(rng), round(1.2e5 / math.sqrt(count))
    cells: dict[Point, int] = {}
    while len(cells) < count:
        x, y, density = draw()
        cell = (int(x // side) * side + side // 2, int(y // side) * side + side // 2)
        cells[cell] = cells.get(cell, 0) + math.ceil(10 * density * rng.lognormvariate(0, 1))
    return [(x, y, population) for (x, y), population in cells.items()]


LARGE: dict[str, Callable[[int, random.Random], list[Area]]] = {"lumpy": lumpy, "census": census}


def diamonds(count: int, rng: random.Random) -> list[Area]:
    """Groups of four along the diagonal, each its own mirror image."""
    apart = rng.randint(30, 300)
    return [(apart * copy + x, apart * copy + y, 1) for copy in range(1, count // 4 + 1)
            for x, y in ((0, 1), (1, 0), (2, 1), (1, 2))]


def huge(count: int, rng: random.Random) -> list[Area]:
    """Ties among costs near 2^62: equal populations, but with no common factor."""
    return [(rng.randint(-10**9, 10**9), rng.randint(-10**9, 10**9), 4 * 10**9 // count + (i == 0))
            for i in range(count)]


def plots(count: int, rng: random.Random) -> list[Area]:
    """A full grid of equal populations, two or three times as close one way as the other."""
    across, rows = rng.randint(8, 12), round(math.sqrt(count))
    return [(1000 + i * across, 1000 + j * 25, 1) for i in range(count // rows + 1)
            for j in range(rows - 1)]


def pinwheels(count: int, rng: random.Random) -> list[Area]:
    """Groups of four that lie far apart, each the same after a quarter turn."""
    size = rng.randint(5, 9)
    return [(5000 * copy + size * x, 5000 * copy + size * y, 1) for copy in range(1, count // 4 + 1)
            for x, y in enumerate((2, 0, 3, 1))]


TIED = {"pinwheels": pinwheels, "diamonds": diamonds, "huge": huge, "plots": plots}


def copies(count: int, rng: random.Random) -> list[Point]:
    """One small group, repeated far apart along the diagonal."""
    group = [(rng.randrange(9) * 10, rng.randrange(9) * 10) for _ in range(rng.randint(3, 8))]
    return [(10000 * copy + x, 10000 * copy + y)
            for copy in range(1, count // len(group) + 1) for x, y in group]


def grid(count: int, rng: random.Random, angle: float = 0) -> list[Point]:
    columns = round(math.sqrt(count) * rng.uniform(0.7, 1.4))
    across, up = rng.randint(4, 12) * 100, rng.randint(4, 12) * 100
    cos, sin = math.cos(angle), math.sin(angle)
    return [(10**6 + round(i * across * cos - j * up * sin),
             10**6 + round(i * across * sin + j * up * cos))
            for i in range(columns) for j in range(count // columns)]


def rotated(count: int, rng: random.Random) -> list[Point]:
    return grid(count, rng, rng.uniform(0.1, 0.7))


def blob(count: int, rng: random.Random) -> list[Point]:
    return [(round(rng.gauss(1e6, 2000)), round(rng.gauss(1e6, 2000))) for _ in range(count)]


def ring(count: int, rng: random.Random) -> list[Point]:
    centre, turn = rng.choice([0, 10**6]), rng.random()
    angles = [2 * math.pi * (i + turn) / count for i in range(count)]
    return [(centre + round(9000 * math.cos(a)), centre + round(9000 * math.sin(a)))
            for a in angles]


def mirrored(count: int, rng: random.Random) -> list[Point]:
    half = [(rng.randint(-9999, 9999), rng.randint(-9999, 9999)) for _ in range(count // 2)]
    across_diagonal = rng.random() < 0.5
    return half + [(y, x) if across_diagonal else (-x, y) for x, y in half]


def permutation(count: int, rng: random.Random) -> list[Point]:
    return [(100 * x, 100 * y) for x, y in enumerate(rng.sample(range(1, count + 1), count), 1)]


AWKWARD: dict[str, Callable[[int, random.Random], list[Point]]] = {
    "copies": copies, "grid": grid, "rotated": rotated, "blob": blob, "ring": ring,
    "mirrored": mirrored, "permutation": permutation}


def awkward(shape: str, count: int, seed: int) -> list[Area]:
    """At most `count` areas, with equal populations, or nearly equal for an odd seed."""
    rng = random.Random(seed)
    return [(x, y, rng.randint(1000, 1010) if seed % 2 else 1)
            for x, y in AWKWARD[shape](count, rng)]


def text_of(areas: list[Area]) -> str:
    return f"{len(areas)}\n" + "".join(f"{x} {y} {p}\n" for x, y, p in areas)
