#!/usr/bin/env python3
"""Baseline: the presets `exchange` and `epidemic`, vectorised in NumPy for speed.

usage: numpy_models.py exchange|epidemic AGENTS PERIODS
Prints agent-steps per second, and the last period's figures. In every period it works out what the model asks for:
each market variable, and the mean of each agent variable. It writes no files, and setting up is not timed.
Unlike a model's file, it knows which variables are whole numbers or truth values, and keeps them in small types.
"""
import sys
import time
from collections.abc import Iterator

import numpy as np

Periods = Iterator[dict[str, float]]

CONTAGION = 0.2
FIRST_CASES = 0.01
DEGREE = 10
CHUNK = 32768  # keeps the intermediate arrays in cache


def exchange(size: int, rng: np.random.Generator) -> Periods:
    coins = np.ones(size, np.intp)
    yield {}
    while True:
        # Coins are whole, so a count of the traders at each number gives the exact Gini without a sort.
        shares = np.bincount(coins) / size
        mean = float(shares @ np.arange(len(shares)))
        at_most = np.cumsum(shares)
        broke = float(shares[0])
        gini = float(at_most @ (1 - at_most)) / mean

        gift = coins >= 1
        givers = np.flatnonzero(gift)
        receivers = rng.integers(size - 1, size=len(givers))
        receivers += receivers >= givers  # Nobody gives to itself.
        coins -= gift
        coins += np.bincount(receivers, minlength=size)
        yield {"broke": broke, "inequality": gini, "trader.coins": mean, "trader.gift": len(givers) / size}


def epidemic(size: int, rng: np.random.Generator) -> Periods:
    # Each sees ten others, drawn independently. In a large population, few see the same one twice.
    starts = range(0, size, CHUNK)
    people = [np.arange(start, min(size, start + CHUNK)) for start in starts]
    links = [((own + rng.integers(1, size, (DEGREE, len(own)))) % size).astype(np.int32) for own in people]
    chance = (1 - (1 - CONTAGION) ** np.arange(DEGREE + 1)).astype(np.float32)
    sick = rng.random(size) < FIRST_CASES
    immune, exposed = np.zeros(size, bool), np.zeros(size, bool)
    yield {}
    while True:
        for start, seen in zip(starts, links):
            cases = sick.view(np.uint8).take(seen).sum(axis=0, dtype=np.uint8)
            exposed[start:start + CHUNK] = rng.random(len(cases), np.float32) < chance.take(cases)
        ill, recovered, met = (float(np.count_nonzero(each)) / size for each in (sick, immune, exposed))
        immune |= sick
        sick = exposed & ~immune
        yield {"output": 1 - ill, "recovered": recovered, "person.sick": ill, "person.immune": recovered,
               "person.exposed": met}


def main() -> None:
    models = {"exchange": exchange, "epidemic": epidemic}
    if len(sys.argv) != 4 or sys.argv[1] not in models:
        sys.exit(__doc__)
    size, periods = int(sys.argv[2]), int(sys.argv[3])
    model = models[sys.argv[1]](size, np.random.default_rng(1))
    next(model)  # A model yields once when it has set up, and then once in each period.
    start = time.perf_counter()
    rows = [next(model) for _ in range(periods)]
    rate = size * periods / (time.perf_counter() - start)
    print(f"{rate:.4g} agent-steps/s (" + ", ".join(f"{name} {value:.4f}" for name, value in rows[-1].items()) + ")")


if __name__ == "__main__":
    main()
