"""Cities that `railplan gen` does not make: large realistic ones, and small awkward ones."""
import math
import random
from typing import Callable

Point = tuple[int, int]
Area = tuple[int, int, int]


def wide(count: int, rng: random.Random) -> list[Area]:
    """Uniform within a million of the axes, so that few areas share a line."""
    return [(rng.randint(-10**6, 10**6), rng.randint(-10**6, 10**6), rng.randint(1, 10**6))
            for _ in range(count)]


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


LARGE = {"wide": wide, "lumpy": lumpy, "census": census}


def text_of(areas: list[Area]) -> str:
    return f"{len(areas)}\n" + "".join(f"{x} {y} {p}\n" for x, y, p in areas)
