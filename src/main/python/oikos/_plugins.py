"""The classes from which plug-ins derive. They mirror Java's package dev.oikos.behaviour."""

import base64
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from oikos._households import Households
from oikos._pipe import Message

_MOST_COUNT = 2**31 - 1


class Parameters:
    """A plug-in's settings in the scenario. Each call declares one parameter and returns its value."""

    def __init__(self, ask: Callable[[Message], Message]) -> None:
        self._ask = ask

    def _value(self, method: str, key: str, description: str, **about: object) -> Message:
        return self._ask({"method": method.upper(), "key": str(key), "description": str(description), **about})

    def number(
        self, key: str, default: float, least: float = -1e300, most: float = 1e300, description: str = ""
    ) -> float:
        bounds = {"fallback": float(default), "least": max(-1e300, float(least)), "most": min(1e300, float(most))}
        return float(self._value("number", key, description, **bounds)["number"])

    def count(self, key: str, default: int, least: int = 0, most: int = _MOST_COUNT, description: str = "") -> int:
        bounds = {"fallback": int(default), "least": int(least), "most": int(most)}
        return int(self._value("count", key, description, **bounds)["number"])

    def flag(self, key: str, default: bool, description: str = "") -> bool:
        return bool(self._value("flag", key, description, fallback=int(default))["number"])

    def choice(self, key: str, options: Sequence[str], description: str = "") -> str:
        """One of the options, of which the first is the default."""
        return str(self._value("choice", key, description, options=[str(each) for each in options])["words"][0])

    def choices(self, key: str, options: Sequence[str], description: str = "") -> list[str]:
        """Some of the options, and by default none."""
        return list(self._value("choices", key, description, options=[str(each) for each in options])["words"])

    def file(self, key: str, description: str = "") -> bytes:
        """The content of a file that the scenario must name. It is empty when the plug-in is only being listed."""
        return base64.b64decode(self._value("file", key, description)["words"][0])


class _Figures:
    """Numbers that are read as attributes, under the names that the JVM gave them."""

    def __init__(self, values: Mapping[str, float]) -> None:
        self._values = dict(values)

    def __getattr__(self, name: str) -> float:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._values:
            raise AttributeError(f"{type(self).__name__} has no {name}. It has: {', '.join(sorted(self._values))}")
        return self._values[name]


class Rates(_Figures):
    """A government's `labour_tax`, `progressivity`, `capital_tax`, `spending` and the rest of Java's Rates."""

    def replace(self, **changes: float) -> "Rates":
        """These rates, with some of them changed."""
        for name in changes:
            if hasattr(Government, f"next_{name}") and name != "rates":
                raise AttributeError(
                    f"replace() cannot set {name}. To set it, give the government a method next_{name}()"
                )
            getattr(self, name)
        return Rates({**self._values, **{name: float(value) for name, value in changes.items()}})

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"rates cannot be changed in place. Write: planned.replace({name}=...)")
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        return f"Rates({', '.join(f'{name}={value}' for name, value in sorted(self._values.items()))})"


class Aggregates(_Figures):
    """One economy in one period, with Java's Aggregates as attributes in snake_case, such as `rental_rate`."""

    period: int
    rates: Rates

    def __init__(self, values: Mapping[str, float], memory: Sequence[float]) -> None:
        super().__init__({name: value for name, value in values.items() if "." not in name})
        rates = Rates({name[6:]: value for name, value in values.items() if name.startswith("rates.")})
        vars(self).update(period=int(values["period"]), rates=rates)
        self._memory = list(memory)
        self._recorded: list[Message] = []

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"now.{name} cannot be set. A plug-in acts only through what it returns")
        super().__setattr__(name, value)

    def memory(self, slot: int) -> float:
        return self._memory[self._slot(slot)]

    def remember(self, slot: int, value: float) -> None:
        self._memory[self._slot(slot)] = float(value)

    def _slot(self, slot: int) -> int:
        if slot not in range(len(self._memory)):
            raise IndexError(f"memory slot {slot}, but its memory is {len(self._memory)}")
        return slot

    def record(self, name: str, value: float) -> None:
        if not math.isfinite(value):
            raise ValueError(f"it recorded {value} as {name!r}")
        self._recorded.append({"name": str(name), "value": float(value)})


class Plugin(ABC):
    """What a behaviour, a firm and a government have in common. Keep only parameters in an instance."""

    name: ClassVar[str] = ""
    """The `kind` that selects it. By default PanicSaver is panic-saver."""

    def configure(self, parameters: Parameters) -> None:
        """Reads parameters from the scenario, before any other call. Ask for every parameter each time."""


class Behaviour(Plugin):
    """How households decide. An answer is one number for all of them, or an array with one for each."""

    memory: int = 0
    """How many numbers each household remembers, up to 64. They start at zero."""

    sees: Collection[str] = ()
    """What it looks at in its neighbours: some of consumption, income, capital, labour, type and memory."""

    @abstractmethod
    def consumption_fraction(self, households: Households) -> ArrayLike:
        """The share of their `resources` that they consume."""

    def next_labour(self, households: Households) -> ArrayLike:
        """Next period's labour, where that is chosen. It is asked for straight after the fraction."""
        return households.labour


class ConsumptionRule(Behaviour):
    """A behaviour that states how much households consume, in place of a fraction."""

    @abstractmethod
    def consumption(self, households: Households) -> ArrayLike:
        """What they want to consume. They get as near to it as the limits on the fraction allow."""

    def consumption_fraction(self, households: Households) -> ArrayLike:
        wanted = households._action(self.consumption(households), "consumption()")
        with np.errstate(divide="ignore", invalid="ignore"):
            return wanted / households.resources


class Firm(Plugin):
    """How output is made. Its marginal products are by default central differences of its output."""

    @abstractmethod
    def output(self, capital: float, labour: float, technology: float) -> float:
        """Output per household."""

    def rental_rate(self, capital: float, labour: float, technology: float, output: float) -> float:
        return _slope(lambda other: self.output(other, labour, technology), capital)

    def wage(self, capital: float, labour: float, technology: float, output: float) -> float:
        return _slope(lambda other: self.output(capital, other, technology), labour)

    def observe(self, now: Aggregates) -> None:
        """Looks at each simulated period, to record numbers of its own."""


def _slope(function: Callable[[float], float], at: float) -> float:
    step = 1e-5 * at
    return (function(at + step) - function(at - step)) / (2 * step)


class Government(Plugin):
    """Sets the rates of tax and spending. Oikos then balances the budget."""

    memory: int = 0
    """How many numbers it remembers, up to 64. They start at zero."""

    @abstractmethod
    def next_rates(self, now: Aggregates, planned: Rates) -> Rates:
        """Next period's rates, given those that the scenario and its events plan."""

    def next_pension(self, now: Aggregates, planned: float) -> float:
        """What the retired draw next period, as a multiple of λ times the wage."""
        return planned

    def next_estate_tax(self, now: Aggregates, planned: float) -> float:
        """The share of an estate that falls to the government next period."""
        return planned

    def next_debt(self, now: Aggregates, planned: float) -> float:
        """The share of a period's output to which the public debt tends next period."""
        return planned
