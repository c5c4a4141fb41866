"""What a behaviour sees: whatever Java's Household shows, for many households at once."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from oikos._pipe import Message, Numbers

Column = NDArray[Any]
Key = tuple[str, int]


def columns_in(described: Iterable[Message], numbers: Numbers, households: int) -> Iterator[tuple[Key, Column]]:
    """Cuts a message's numbers into read-only columns, each with its name and its index."""
    offset = 0
    for sent in described:
        column: Column = numbers[offset:offset + sent["count"]]
        offset += sent["count"]
        if sent["kind"] == "text":
            column = np.array([*sent["labels"], ""])[np.where(np.isnan(column), -1, column).astype(int)]
        elif sent["kind"] != "float" and not sent["width"]:
            column = column.astype(sent["kind"])
        if sent["width"]:
            column = column.reshape(households, sent["width"])
        elif len(column) < households:
            column = np.ndarray((households,), column.dtype, column, strides=(0,))
        column.flags.writeable = False
        yield (sent["name"], sent["index"]), column


class _Group:
    """Columns whose names have one prefix. They are fetched when they are first asked for."""

    def __init__(self, column: Callable[[str, int], Column], prefix: str) -> None:
        self._column = column
        self._prefix = prefix

    def __getattr__(self, name: str) -> Numbers:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._column(self._prefix + name, 0)


class Neighbours(_Group):
    """The neighbours of many households, as they were in the last period.

    `count` and means such as `mean_consumption` have an entry for each household. `consumption`, `income`, `capital`,
    `labour` and `type` have a row for each, with a column for each neighbour. Where a household has fewer neighbours
    than there are columns, the rest are NaN, or "" for `type`.
    """

    def memory(self, slot: int) -> Numbers:
        return self._column("neighbours.memory", int(slot))

    def mean_memory(self, slot: int) -> Numbers:
        return self._column("neighbours.mean_memory", int(slot))


class Households(_Group):
    """Some households of one type as they decide. Do not keep the object.

    Each number that Java's Household shows is an attribute in snake_case, such as `wealth` or `labour_income`: a
    read-only array with an entry for each household. The rates of tax are under `rates`, as in `rates.capital_tax`.
    """

    def __init__(self, size: int, period: int, memory: int, column: Callable[[str, int], Column]) -> None:
        super().__init__(column, "")
        self.period = period
        self.rates = _Group(column, "rates.")
        self.neighbours = Neighbours(column, "neighbours.")
        self._size = size
        self._memory = memory
        self._draws = 0
        self._remembered: dict[int, Numbers] = {}
        self._recorded: list[tuple[str, Numbers]] = []

    def __len__(self) -> int:
        return self._size

    def stack(self, names: Iterable[str]) -> Numbers:
        """A row for each household, with a column for each of the named attributes."""
        return np.column_stack([self._column(name, 0) for name in names]).astype(np.float64, copy=False)

    def memory(self, slot: int) -> Numbers:
        """One of the numbers that each remembers."""
        if self._slot(slot) in self._remembered:
            return np.broadcast_to(self._remembered[slot], self._size)
        return self._column("memory", int(slot))

    def remember(self, slot: int, values: ArrayLike) -> None:
        self._remembered[self._slot(slot)] = self._fitted(values, "remember() was given").copy()

    def _slot(self, slot: int) -> int:
        if slot not in range(self._memory):
            raise IndexError(f"memory slot {slot}, but the behaviour's memory is {self._memory}")
        return int(slot)

    def uniform(self) -> Numbers:
        """Each household's next random number in this period, uniform on [0, 1)."""
        self._draws += 1
        return self._column("uniform", self._draws - 1)

    def normal(self) -> Numbers:
        """Each household's next random number in this period, standard normal."""
        self._draws += 1
        return self._column("normal", self._draws - 1)

    def record(self, name: str, values: ArrayLike, where: ArrayLike = True) -> None:
        """Records numbers under a name, for all households or for those that `where` picks."""
        given, picked = self._fitted(values, "record() was given"), self._fitted(where, "record() was given") != 0
        if not (np.isfinite(given) | ~picked).all():
            raise ValueError(f"it recorded a number that is not finite as {name!r}")
        self._recorded.append((str(name), np.where(picked, given, np.nan)))

    def _fitted(self, values: ArrayLike | None, subject: str) -> Numbers:
        """One number, or one for each household."""
        if values is None:
            raise TypeError(f"{subject} None, and not a number or an array")
        array = np.asarray(values, np.float64)
        if array.size != 1 and array.shape not in ((self._size,), (self._size, 1)):
            raise ValueError(f"{subject} an array of shape {array.shape}, for {self._size} households")
        return array.reshape(-1)
