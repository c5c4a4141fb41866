"""What a behaviour sees: whatever Java's Household shows, for many households at once."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from oikos._pipe import Message, Numbers

Column = NDArray[Any]
Key = tuple[str, int]
Rows = NDArray[np.intp]


def columns_in(described: Iterable[Message], numbers: Numbers, households: int) -> Iterator[tuple[Key, Column]]:
    """Cuts a message's numbers into read-only columns, each with its name and its index.

    What is seen of each neighbour comes as one list, household by household.
    """
    offset = 0
    for sent in described:
        column: Column = numbers[offset:offset + sent["count"]]
        offset += sent["count"]
        if sent["kind"] == "text":
            column = np.array([*sent["labels"], ""])[column.astype(int)]
        elif sent["kind"] != "float":
            column = column.astype(sent["kind"])
        if not sent["of_each_neighbour"] and len(column) < households:
            column = np.ndarray((households,), column.dtype, column, strides=(0,))
        column.flags.writeable = False
        yield (sent["name"], sent["index"]), column


def _masked(values: ArrayLike) -> Column:
    """Which entries a mask hides, or one flag for all."""
    return np.reshape(values.mask if isinstance(values, np.ma.MaskedArray) else False, -1)


class _Group:
    """Columns whose names have one prefix. They are fetched when they are first asked for."""

    def __init__(self, column: Callable[[str, int], Column], prefix: str) -> None:
        self._column = column
        self._prefix = prefix

    def __getattr__(self, name: str) -> Numbers:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._column(self._prefix + name, 0)

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(
                f"households.{self._prefix}{name} cannot be set. A behaviour acts only through what it returns, and"
                " keeps numbers with remember()"
            )
        super().__setattr__(name, value)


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

    _read: dict[Key, Column]
    _period: int
    _size: int
    _memory: int
    _remembered: dict[int, Numbers]
    _recorded: list[tuple[str, Numbers]]
    _draws = 0
    _read_period = False

    def __init__(self, size: int, period: int, memory: int, column: Callable[[str, int], Column]) -> None:
        read: dict[Key, Column] = {}

        def once(name: str, index: int) -> Column:
            if (name, index) not in read:
                read[name, index] = column(name, index)
            return read[name, index]

        # This passes by __setattr__, which would take a good part of a small block's time.
        vars(self).update(_column=once, _prefix="", _read=read, _period=period, _size=size, _memory=memory)
        vars(self).update(_remembered={}, _recorded=[])

    @property
    def period(self) -> int:
        self._read_period = True
        return self._period

    @property
    def rates(self) -> _Group:
        return _Group(self._column, "rates.")

    @property
    def neighbours(self) -> Neighbours:
        return Neighbours(self._column, "neighbours.")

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
        """Records numbers under a name, for all households or for those that `where` picks and no mask hides."""
        if isinstance(values, np.ma.MaskedArray) or isinstance(where, np.ma.MaskedArray):
            where = (np.asarray(where).reshape(-1) != 0) & ~_masked(values) & ~_masked(where)
            values = np.asarray(values)
        given, picked = self._fitted(values, "record() was given"), self._fitted(where, "record() was given") != 0
        if not (np.isfinite(given) | ~picked).all():
            raise ValueError(f"it recorded a number that is not finite as {name!r}")
        self._recorded.append((str(name), np.where(picked, given, np.nan)))

    def _action(self, values: ArrayLike, method: str) -> Numbers:
        """An answer. A household without resources needs none, so its answer may be masked."""
        if isinstance(values, np.ma.MaskedArray) and not (_masked(values) & (self.resources > 0)).any():
            values = np.asarray(values)
        return self._fitted(values, method + " returned")

    def _fitted(self, values: ArrayLike | None, subject: str) -> Numbers:
        """One number, or one for each household."""
        if values is None:
            raise TypeError(f"{subject} None, and not a number or an array")
        if isinstance(values, np.ma.MaskedArray) and _masked(values).any():
            raise ValueError(f"{subject} an array with masked entries. Give those a value, as with .filled(0.2)")
        array = np.asarray(values, np.float64)
        if array.size != 1 and array.shape not in ((self._size,), (self._size, 1)):
            raise ValueError(f"{subject} an array of shape {array.shape}, for {self._size} households")
        return array.reshape(-1)
