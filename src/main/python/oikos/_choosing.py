"""Plug-ins that make the choices of agents in a written model."""

from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from oikos._pipe import Numbers
from oikos._plugins import Plugin
from oikos._rows import DependsOnOtherRows

# A chooser's answers are checked so many times at first, and after that once in so many calls.
_FIRST_CHECKS = 8
_STRIDE = 101
# Answers may differ by this share, as those of a network in single precision or of an iteration do.
_ROUNDING = 1e-4


class Agents:
    """Some agents of one type. Each variable is a read-only array, as `agents.cash` or `agents["cash"]`.

    They know their parameters, and all that does not depend on this period's choices, of themselves and of the market.
    """

    def __init__(self, size: int, period: int, column: Callable[[str], Numbers]) -> None:
        self._size = size
        self._column = column
        self.period = period

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, name: str) -> Numbers:
        return self._column(name)

    def __getattr__(self, name: str) -> Numbers:
        if name.startswith("__") or name in ("_size", "_column"):
            raise AttributeError(name)
        return self._column(name)


class Chooser(Plugin):
    """Makes the choices of some agents in a written model.

    Where a market searches for its prices, it is asked again at each trial price. So keep only parameters in an
    instance. Whatever an agent must remember or draw is a state or a shock of the model.
    """

    @abstractmethod
    def choose(self, agents: Agents) -> Mapping[str, ArrayLike]:
        """Each choice that has no rule, by its name: one number for all the agents, or an array with one for each."""


class ChoiceAsker:
    """Asks one instance of a chooser, and checks that its answer for an agent depends on that agent alone."""

    def __init__(self, chooser: Chooser) -> None:
        self._chooser = chooser
        self._calls = 0

    def choose(self, size: int, period: int, choices: Sequence[str], column: Callable[[str], Numbers]) -> list[Numbers]:
        made = self._ask(Agents(size, period, column), choices)
        self._calls += 1
        if size > 1 and (self._calls <= _FIRST_CHECKS or self._calls % _STRIDE == 0):
            watched = made[self._calls % len(made)]
            for row in {int(watched.argmin()), size - 1 - int(watched[::-1].argmax())}:
                alone = self._ask(Agents(1, period, lambda name: column(name)[row:row + 1]), choices)
                for name, among, own in zip(choices, made, alone):
                    if not np.isclose(among[row], own[0], rtol=_ROUNDING, atol=_ROUNDING / 100, equal_nan=True):
                        raise DependsOnOtherRows(
                            f"an agent's {name} is {among[row]:.6g} among those of its block, and {own[0]:.6g} alone."
                            " A block is any part of a type, so treat each row by itself. Take means under the model's"
                            " market, and draw random numbers as its shocks"
                        )
        return made

    def _ask(self, agents: Agents, choices: Sequence[str]) -> list[Numbers]:
        given = self._chooser.choose(agents)
        if not isinstance(given, Mapping) or set(given) != set(choices):
            what = f"the choices {', '.join(map(str, given))}" if isinstance(given, Mapping) else "no dict"
            wanted = ", ".join(f'"{name}": ...' for name in choices)
            raise TypeError(f"choose() returned {what}. Return each choice that has no rule, as in {{{wanted}}}")
        made = [np.array(given[name], np.float64) for name in choices]
        for name, values in zip(choices, made):
            if values.shape not in ((), (len(agents),)):
                raise TypeError(f"choose() gave {name} the shape {values.shape}. Give one number, or {len(agents)}")
        return [np.broadcast_to(values, len(agents)) for values in made]
