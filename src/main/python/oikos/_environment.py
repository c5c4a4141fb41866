"""An economy in which the caller acts for some households, a period at a time."""

from __future__ import annotations

import operator
import tempfile
import threading
import weakref
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from oikos._errors import BadInputError, OikosError
from oikos._households import columns_in
from oikos._jvm import Jvm
from oikos._pipe import Message, Numbers
from oikos._progress import Progress
from oikos._settings import File, Plugins, Request, Settings, plugin_classes

if TYPE_CHECKING:
    import pandas as pd

    from oikos._parallel import ParallelEnvironment

Flags = NDArray[np.bool_]


class Environment:
    """Takes and gives whole arrays, with a row for each household that the caller acts for. `oikos.env` makes one."""

    def __init__(self, request: Request, options: Sequence[str], episode_length: int) -> None:
        if episode_length < 1:
            raise BadInputError("episode_length must be at least 1.")
        self.episode_length = episode_length
        with tempfile.TemporaryDirectory() as inputs:
            arguments = ["environment", *request.arguments(Path(inputs)), *options]
            self._jvm = Jvm(arguments, plugin_classes(request.plugins), Progress(False))
            self._following = threading.Thread(target=self._jvm.follow, daemon=True)
            self._following.start()
            self._ending = weakref.finalize(self, _end, self._jvm, self._following)
            ready, _ = self._exchange(None)
        self.types: NDArray[np.str_] = np.repeat(ready["types"], ready["households"])
        """The type of each household."""
        self.observation_names: list[str] = ready["observations"]
        """The columns of an observation, as attributes of `Households`."""
        self.action_low: Numbers = np.array(ready["least"])
        """The least consumption fraction and, where labour is chosen, the least labour."""
        self.action_high: Numbers = np.array(ready["most"])
        self._next_seed: int = ready["seed"]
        self._period: int | None = None

    def __len__(self) -> int:
        return len(self.types)

    def reset(self, seed: int | None = None) -> tuple[Numbers, dict[str, Any]]:
        """Starts the economy afresh. Without a seed, it takes the one after the last, or at first the scenario's."""
        chosen = self._next_seed if seed is None else operator.index(seed)
        if not -(2**63) <= chosen < 2**63 - 1:
            raise BadInputError("seed must fit in 64 bits.")
        self._next_seed = chosen + 1
        observations, _ = self._observed(*self._exchange("Reset", seed=chosen))
        return observations, {"period": self._period}

    def step(self, actions: ArrayLike) -> tuple[Numbers, Numbers, Flags, Flags, dict[str, Any]]:
        """Runs a period, and returns the next observations, the rewards, who is terminated and who truncated, and info.

        Actions are clipped to their limits. A reward is the period's utility. Nobody is ever terminated: at the end of
        an episode all are truncated, and the observations are still those of the next period.
        """
        if self._period is None or self._period >= self.episode_length:
            raise OikosError("No episode is under way. Call reset() first.")
        given = np.asarray(actions, np.float64)
        shape = (len(self), len(self.action_low))
        if given.shape != shape and not (shape[1] == 1 and given.shape == shape[:1]):
            raise BadInputError(f"The actions have the shape {given.shape}, and must have {shape}.")
        if not np.isfinite(given).all():
            raise BadInputError(f"The action in row {np.argwhere(~np.isfinite(given))[0][0]} is not finite.")
        observations, rewards = self._observed(*self._exchange("Act", given.T))
        ended = np.full(len(self), self._period == self.episode_length)
        return observations, rewards, np.zeros(len(self), bool), ended, {"period": self._period}

    def _observed(self, reached: Message, numbers: Numbers) -> tuple[Numbers, Numbers]:
        self._period = reached["period"]
        columns = [column for _, column in columns_in(reached["columns"], numbers, len(self))]
        rewards = numbers[sum(sent["count"] for sent in reached["columns"]):]
        return np.array(columns, np.float64).T, rewards.copy()

    def _exchange(self, op: str | None, *arrays: Numbers, **fields: object) -> tuple[Message, Numbers]:
        if not self._ending.alive:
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
        """Ends its JVM. That also happens when it is no longer referred to, or Python exits."""
        self._ending()

    def __enter__(self) -> Environment:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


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


def parallel_env(scenario: File, settings: Settings | None = None, **options: Any) -> ParallelEnvironment:
    """The same as `env`, and with its options, through PettingZoo's Parallel API. It needs PettingZoo."""
    try:
        from oikos._parallel import ParallelEnvironment
    except ModuleNotFoundError as missing:
        raise ImportError(f"parallel_env needs {missing.name}. Install pettingzoo, or use oikos.env.") from None
    return ParallelEnvironment(env(scenario, settings, **options))
