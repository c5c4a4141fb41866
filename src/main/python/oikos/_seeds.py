"""The seeds of an environment's episodes, and of its copies."""

from __future__ import annotations

import hashlib
import operator
import os
import secrets
import weakref
from collections import Counter


def _derived(*parts: object) -> int:
    """A seed that follows from some parts, and is unrelated to any seed that a user would type."""
    return int.from_bytes(hashlib.sha256(repr(parts).encode()).digest()[:8], "big", signed=True)


class Seeds:
    """Each episode's seed follows from the last one's. If the user has chosen a seed, so do the seeds of copies."""

    def __init__(self, first: int, repeatable: bool) -> None:
        self._next = first
        self._repeatable = repeatable
        self._copies = 0
        _ALL.add(self)

    def take(self, chosen: int | None) -> int:
        """The seed of an episode that begins."""
        if chosen is not None:
            self._next, self._repeatable = operator.index(chosen), True
        seed = self._next
        self._next, self._copies = _derived(seed, "episode"), 0
        return seed

    def offspring(self) -> tuple[int | None, str]:
        """What a pickle holds: a seed that no other has, if copies are to repeat, and a name for this one pickle."""
        self._copies += 1
        return self._seed_of_copy(), secrets.token_hex(8)

    @staticmethod
    def of_copy(seed: int | None, pickle: str) -> Seeds:
        """The seeds of a copy that is loaded from a pickle, which may be loaded many times."""
        if seed is None:
            return Seeds(secrets.randbits(63), repeatable=False)
        _LOADS[pickle] += 1
        return Seeds(_derived(seed, "load", _LOADS[pickle]), repeatable=True)

    def _seed_of_copy(self) -> int | None:
        return _derived(self._next, "copy", self._copies) if self._repeatable else None


def _before_fork() -> None:
    for seeds in list(_ALL):
        seeds._copies += 1


def _after_fork() -> None:
    for seeds in list(_ALL):
        seed = seeds._seed_of_copy()
        seeds._next, seeds._copies = secrets.randbits(63) if seed is None else seed, 0


_LOADS: Counter[str] = Counter()
_ALL: weakref.WeakSet[Seeds] = weakref.WeakSet()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_child=_after_fork)
