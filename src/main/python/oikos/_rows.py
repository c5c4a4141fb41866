"""Asks a behaviour about a block's rows, and checks that its answer for each depends on that row alone."""

from collections import Counter
from collections.abc import Callable

import numpy as np

from oikos._households import Column, Households, Key, Rows
from oikos._pipe import Numbers
from oikos._plugins import Behaviour

Answers = dict[tuple[str, int, str], Numbers]
"""Arrays by their part of the answer, their slot of memory or place among the records of one name, and that name."""

# A block is cut up if its tables of neighbours would have more cells than this, and be mostly filling.
_FEW_CELLS = 1 << 17
_LEAST_WIDTH = 16
# Each kind of call is checked so many times at first, and after that once in so many calls.
_FIRST_CHECKS = 8
_STRIDE = 23
_SAMPLE = 64
# Answers may differ by this share, as those of a network in single precision or of an iteration do.
_ROUNDING = 1e-4
_REPEATS = 16


class DependsOnOtherRows(ValueError):
    """A behaviour's answer for a household changes with the households that are beside it."""


class Block:
    """The households of one call from the JVM."""

    def __init__(self, size: int, period: int, chooses_labour: bool, fetch: Callable[[str, int], Column]) -> None:
        self.size = size
        self.period = period
        self.chooses_labour = chooses_labour
        self.fetch = fetch

    def groups(self) -> list[tuple[Rows, int]]:
        """Rows with like numbers of neighbours, each with the width of their tables, so that no hub widens them all."""
        counts = self.fetch("neighbours.count", 0)
        if self.size * int(counts.max()) <= max(_FEW_CELLS, 4 * int(counts.sum())):
            return [(np.arange(self.size), 1)]
        bands = np.ceil(np.log2(np.maximum(counts, _LEAST_WIDTH)))
        return [(np.flatnonzero(bands == band), _LEAST_WIDTH) for band in np.unique(bands)]

    def column(self, name: str, index: int, rows: Rows | None, least_width: int) -> Column:
        """A column for some rows, or for all."""
        column = self.fetch(name, index)
        if name.startswith("neighbours.") and not name.startswith(("neighbours.mean", "neighbours.count")):
            column = self._table(column, slice(None) if rows is None else rows, least_width)
        elif rows is not None:
            column = column[rows] if column.strides[0] else np.broadcast_to(column[0], len(rows))
        column.flags.writeable = False
        return column

    def _table(self, links: Column, rows: Rows | slice, least_width: int) -> Column:
        """Lays out the values of all links, which come household by household, with a row for each household."""
        counts = self.fetch("neighbours.count", 0)
        if not counts.strides[0] and counts[0] >= least_width:
            return links.reshape(self.size, -1)[rows]
        places = np.arange(max(least_width, counts[rows].max()))
        linked = places < counts[rows][:, None]
        table = np.full(linked.shape, "" if links.dtype.kind == "U" else np.nan, links.dtype)
        table[linked] = links[((counts.cumsum() - counts)[rows][:, None] + places)[linked]]
        return table


class Asker:
    """Asks one instance of a behaviour."""

    def __init__(self, behaviour: Behaviour) -> None:
        self._behaviour = behaviour
        self._calls: Counter[object] = Counter()
        self._random = np.random.default_rng(0)
        self._checks = 0
        self._period = -1
        self._suspicions = 0

    def decide(self, block: Block) -> Answers:
        groups = block.groups() if self._behaviour.sees else []
        if len(groups) < 2:
            return self._checked(block, None, 1)
        joined: Answers = {}
        for rows, width in groups:
            for key, values in self._checked(block, rows, width).items():
                if key not in joined:
                    joined[key] = _unanswered(key, block).copy()
                joined[key][rows] = values
        return joined

    def _ask(self, block: Block, rows: Rows | None, width: int) -> tuple[Answers, Households]:
        size = block.size if rows is None else len(rows)
        households = Households(
            size, block.period, self._behaviour.memory, lambda name, index: block.column(name, index, rows, width)
        )
        fraction = self._behaviour.consumption_fraction(households)
        answers = {("FRACTION", 0, ""): households._action(fraction, "consumption_fraction()")}
        if block.chooses_labour:
            answers["LABOUR", 0, ""] = households._action(self._behaviour.next_labour(households), "next_labour()")
        answers.update({("MEMORY", slot, ""): values for slot, values in households._remembered.items()})
        for name, values in households._recorded:
            answers["RECORD", sum(key[0] == "RECORD" and key[2] == name for key in answers), name] = values
        return answers, households

    def _checked(self, block: Block, rows: Rows | None, width: int) -> Answers:
        answers, households = self._ask(block, rows, width)
        if len(households) < 2:
            return answers
        # A call is of a new kind if the behaviour reads or gives something new, or if what it reads has begun to
        # differ between rows, as when an event parts two economies.
        varied: list[Key] = [key for key, column in households._read.items() if column.strides[0]]
        kind = (*answers, *varied)
        calls = self._calls[kind] = self._calls[kind] + 1
        # One that looks at the period may do something else in each.
        if calls <= _FIRST_CHECKS or calls % _STRIDE == 0 or (households._read_period and block.period != self._period):
            self._period = block.period
            # The behaviour may write its next answer into the array that held this one.
            answers = {key: values.copy() for key, values in answers.items()}
            every = np.arange(block.size) if rows is None else rows
            with np.errstate(all="ignore"):
                self._check(block, every, answers, len(every) if calls <= _FIRST_CHECKS else _SAMPLE)
        return answers

    def _check(self, block: Block, rows: Rows, answers: Answers, sample: int) -> None:
        """Asks again about those with the least and the most of an answer, each alone, and about a new mix of rows."""
        self._checks += 1
        size = len(rows)
        watched = list(answers.values())[self._checks % len(answers)]
        pool = self._random.integers(size, size=(min(size, sample) + 3) // 4)
        mix = pool[self._random.integers(len(pool), size=min(size, sample))]
        # Of equal answers these are the first and the last, which are those of different economies if there are any.
        least, most = watched.argmin(), size - 1 - watched[::-1].argmax()
        for places in (np.array([least]), np.array([most]), mix):
            again = self._again(block, rows[places])
            for key in {**answers, **again} if again else ():
                given = answers[key] if key in answers else _unanswered(key, block)[rows]
                before = given[places] if given.size > 1 else given
                after = again[key] if key in again else _unanswered(key, block)[rows[places]]
                if (before == after).all():
                    continue
                differing = np.flatnonzero(_differ(before, after))
                if differing.size:
                    self._judge(block, key, (rows, int(places[differing[0]])), (rows[places], int(differing[0])))

    def _again(self, block: Block, rows: Rows) -> Answers:
        """Nothing if the behaviour fails on these rows, since no real call had them together."""
        try:
            return self._ask(block, rows, 1)[0]
        except Exception:
            return {}

    def _judge(self, block: Block, key: tuple[str, int, str], real: tuple[Rows, int], other: tuple[Rows, int]) -> None:
        """Refuses the behaviour, unless chance or rounding explains two answers for a household, each among some rows.

        Rounding can tip a choice between two near ties. It depends on how many rows there are, but not on what they
        hold, and it is rare.
        """
        found = self._apart(block, key, real, other)
        if found is None:
            return
        self._suspicions += 1
        copies = (np.full(len(real[0]), real[0][real[1]]), real[1])
        if self._suspicions > 2 + self._checks / 10 or self._apart(block, key, real, copies):
            part, slot, name = key
            what = {"FRACTION": "consumption fraction", "LABOUR": "next labour", "MEMORY": f"memory({slot})"}
            raise DependsOnOtherRows(
                f"a household's {what.get(part, f'record {name!r}')} is {found[0]:.6g} among the rows of its block, and"
                f" {found[1]:.6g} among others. A block is any part of one or more economies, so treat each row by"
                " itself. In place of a mean, a rank, a row's place or the first row's value, use the whole arrays"
                " aggregate_capital, aggregate_labour, unemployment, past_mean_consumption or those of neighbours."
                " Keep what changes with remember(), and draw with uniform() or normal()"
            )

    def _apart(self, block: Block, key: tuple[str, int, str], *cases: tuple[Rows, int]) -> tuple[float, float] | None:
        """A household's answers in two cases, if they stay apart however often it is asked. Random ones do not."""
        seen: list[list[float]] = [[], []]
        for _ in range(_REPEATS):
            for values, (rows, place) in zip(seen, cases):
                again = self._again(block, rows)
                if not again:
                    return None
                given = again[key] if key in again else _unanswered(key, block)[rows]
                values.append(float(given[place % given.size]))
            low, high = sorted(np.nan_to_num(seen, nan=-1e300), key=np.min)
            if low.max() >= high.min() or not _differ(low.max(), high.min()):
                return None
        return seen[0][0], seen[1][0]


def _unanswered(key: tuple[str, int, str], block: Block) -> Numbers:
    """What stands where a behaviour remembers or records nothing."""
    return block.fetch("memory", key[1]) if key[0] == "MEMORY" else np.full(block.size, np.nan)


def _differ(one: Numbers, other: Numbers) -> Column:
    return ~np.isclose(one, other, rtol=_ROUNDING, atol=_ROUNDING / 100, equal_nan=True)
