"""An economy in which the caller acts for some households, a period at a time."""

from __future__ import annotations

import copy
import operator
import os
import threading
import warnings
import weakref
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from oikos._errors import BadInputError, OikosError, RunFailedError
from oikos._households import columns_in
from oikos._jvm import Jvm
from oikos._pipe import Message, Numbers
from oikos._progress import Progress
from oikos._seeds import Seeds
from oikos._settings import File, Plugins, Request, Settings, plugin_classes
from oikos._tables import private_folder

if TYPE_CHECKING:
    import pandas as pd

    from oikos._parallel import ParallelEnvironment

Flags = NDArray[np.bool_]

# These are positions among the fates of Life.java.
_DIES, _LEAVES = 1, 2


class Environment:
    """Takes and gives whole arrays, with a row for each household that the caller acts for. `oikos.env` makes one.

    A copy, whether pickled or inherited by a forked process, is the same economy with shocks of its own and no episode
    under way. It starts its own JVM when it is first reset.
    """

    def __init__(self, request: Request, options: Sequence[str], episode_length: int) -> None:
        if episode_length < 1:
            raise BadInputError("episode_length must be at least 1.")
        self.episode_length = episode_length
        self._request, self._options, self._cwd = request, options, Path.cwd()
        self._detach()
        self._ready = ready = self._start()
        # Copies are of the economy as it was asked for, whatever the caller does to its tables and settings later.
        self._request = copy.deepcopy(request)
        self.type_names: list[str] = ready["types"]
        """The types that the caller acts for."""
        self.types: NDArray[np.str_] = np.repeat(ready["types"], ready["households"])
        """The type of each household."""
        self.mortal: bool = ready["mortal"]
        """Whether households age and die."""
        self.observation_names: list[str] = ready["observations"]
        """The columns of an observation, as attributes of `Households`."""
        self.action_names: list[str] = ready["actions"]
        """The columns of an action. A written model's continuous choice is a share of the way between its bounds."""
        self.action_low: Numbers = np.array(ready["least"])
        """The least value of each action."""
        self.action_high: Numbers = np.array(ready["most"])
        self._seeds = Seeds(ready["seed"], repeatable="seed" in (request.settings or {}))
        self._warned = False

    def _detach(self) -> None:
        self._jvm: Jvm | None = None
        self._state: Numbers | None = None
        self.under_way = False
        """Whether an episode has begun and not ended."""
        _ALL.add(self)

    def _start(self) -> Message:
        with private_folder(self._request.needs_folder()) as inputs:
            arguments = ["environment", *self._request.arguments(inputs), *self._options]
            self._jvm = Jvm(arguments, plugin_classes(self._request.plugins), Progress(False), self._cwd)
            self._following = threading.Thread(target=self._jvm.follow, daemon=True)
            self._following.start()
            self._ending = weakref.finalize(self, _end, self._jvm, self._following)
            return self._exchange(None)[0]

    def __getstate__(self) -> dict[str, Any]:
        kept = {name: value for name, value in vars(self).items() if name not in _OF_ONE_PROCESS}
        return {**kept, "_seeds": self._seeds.offspring()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _seeds=Seeds.of_copy(*state["_seeds"]))
        self._detach()

    def __len__(self) -> int:
        return len(self.types)

    def reset(self, seed: int | None = None) -> tuple[Numbers, dict[str, Any]]:
        """Starts the economy afresh. A seed decides this episode's shocks, and those of all unseeded ones after it."""
        if seed is not None and not -(2**63) <= operator.index(seed) < 2**63:
            raise BadInputError("seed must fit in 64 bits.")
        if self._jvm is None and self._start() != self._ready:
            self.close()
            raise BadInputError("The scenario's files have changed since this environment was made. Make a new one.")
        reached, numbers = self._exchange("Reset", seed=self._seeds.take(seed))
        self.under_way = not reached["broken"]
        if reached["broken"]:
            raise RunFailedError(reached["broken"])
        self._state, _ = self._observations(reached["columns"], numbers)
        return self._state.copy(), {"period": 0}

    def step(self, actions: ArrayLike) -> tuple[Numbers, Numbers, Flags, Flags, dict[str, Any]]:
        """Runs a period, and returns the next observations, the rewards, who is terminated and who truncated, and info.

        Actions are clipped to their limits. A reward is the period's utility. A household that dies is terminated, and
        one that leaves the sample is truncated. Its row then shows a newborn, and `info["final_obs"]` shows what it
        would have seen itself. All who are alive are truncated after `episode_length` periods, or if the budget breaks.
        """
        if not self.under_way:
            raise OikosError("No episode is under way. Call reset() first.")
        given = np.asarray(actions, np.float64)
        shape = (len(self), len(self.action_low))
        if given.shape != shape and not (shape[1] == 1 and given.shape == shape[:1]):
            raise BadInputError(f"The actions have the shape {given.shape}, and must have {shape}.")
        if not np.isfinite(given).all():
            raise BadInputError(f"The action in row {np.argwhere(~np.isfinite(given))[0][0]} is not finite.")
        reached, numbers = self._exchange("Act", given.T)
        self._state, numbers = self._observations(reached["columns"], numbers)
        final, numbers = self._observations(reached["survivors"], numbers) if self.mortal else (None, numbers)
        rewards = numbers[:len(self)].copy()
        fates = numbers[len(self):] if self.mortal else np.zeros(len(self))
        broken = bool(reached["broken"])
        self.under_way = reached["period"] < self.episode_length and not broken
        if broken and not self._warned:
            self._warned = True
            warnings.warn(f"An episode ended early, as others may. {reached['broken']}", stacklevel=2)
        observations, terminated = self._state.copy(), fates == _DIES
        truncated = fates == _LEAVES if self.under_way else ~terminated
        final_obs = observations if final is None else final
        info = {"period": reached["period"], "budget_broken": broken, "final_obs": final_obs}
        if reached["market"]:
            info["market"] = reached["market"]
        return observations, rewards, terminated, truncated, info

    def state(self) -> Numbers:
        """What all the caller's households see now, one after another in a flat array, for a centralised critic."""
        if self._state is None:
            raise OikosError("There is no state yet. Call reset() first.")
        return self._state.flatten()

    def _observations(self, described: Sequence[Message], numbers: Numbers) -> tuple[Numbers, Numbers]:
        """Some columns as a row for each household, and the numbers that follow them."""
        columns = [column for _, column in columns_in(described, numbers, len(self))]
        return np.array(columns, np.float64).T, numbers[sum(sent["count"] for sent in described):]

    def _exchange(self, op: str | None, *arrays: Numbers, **fields: object) -> tuple[Message, Numbers]:
        if self._jvm is None or not self._ending.alive:
            raise OikosError("The environment is closed.")
        try:
            if op is not None:
                self._jvm.pipe.send(op, arrays, **fields)
            return self._jvm.server.serve()
        except EOFError:
            self._following.join()
            self.close()
        except BaseException:
            # An interrupt has left a message half read, after which nothing more can be understood.
            self.close()
            raise
        raise self._jvm.failure()

    def close(self) -> None:
        """Ends its JVM. That also happens when it is no longer referred to, or Python exits. Copies are unaffected."""
        if self._jvm is not None:
            self._ending()

    def __enter__(self) -> Environment:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _after_fork() -> None:
    for each in list(_ALL):
        if each._jvm is not None:
            each._ending.detach()
        each._detach()


_OF_ONE_PROCESS = ("_jvm", "_following", "_ending", "_state")
_ALL: weakref.WeakSet[Environment] = weakref.WeakSet()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


def _end(jvm: Jvm, following: threading.Thread) -> None:
    jvm.kill()
    following.join(5)
    if not following.is_alive():
        jvm.close()


def env(
    scenario: File,
    settings: Settings | None = None,
    *,
    types: Sequence[str] = (),
    observations: Sequence[str] = (),
    episode_length: int = 500,
    policy: File | None = None,
    plugins: Plugins = (),
    population: pd.DataFrame | None = None,
    links: pd.DataFrame | None = None,
) -> Environment:
    """An environment in which the caller acts for some `types`, by default the learners.

    The other types keep their behaviours, and any learners among them need a `policy`. `observations` names attributes
    of `Households`, by default those that Oikos's own learners would observe.
    """
    if isinstance(types, str) or isinstance(observations, str):
        raise BadInputError("types and observations must be lists of names.")
    options = [*(f"--type={name}" for name in types), *(f"--observe={name}" for name in observations)]
    return Environment(Request(scenario, settings, None, policy, plugins, population, links), options, episode_length)


def parallel_env(
    scenario: File, settings: Settings | None = None, *, reuse_names: bool = False, **options: Any
) -> ParallelEnvironment:
    """The same as `env`, and with its options, through PettingZoo's Parallel API. It needs PettingZoo.

    A newborn is a new agent, as that API asks. With `reuse_names` it takes the name of the household whose place it
    has, for SuperSuit and others that need the same agents throughout.
    """
    try:
        from oikos._parallel import ParallelEnvironment
    except ModuleNotFoundError as missing:
        raise ImportError(f"parallel_env needs {missing.name}. Install pettingzoo, or use oikos.env.") from None
    return ParallelEnvironment(env(scenario, settings, **options), reuse_names)
