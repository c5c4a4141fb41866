"""An environment through PettingZoo's Parallel API, with an agent for each household."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np
from gymnasium.spaces import Box
from numpy.typing import ArrayLike
from pettingzoo import ParallelEnv

from oikos._environment import Environment
from oikos._errors import BadInputError
from oikos._pipe import Numbers

Infos = dict[str, dict[str, Any]]


class ParallelEnvironment(ParallelEnv):  # type: ignore[misc]  # PettingZoo need not be there to check against.
    metadata = {"name": "oikos_v0", "render_modes": []}
    render_mode = None

    def __init__(self, arrays: Environment, reuse_names: bool) -> None:
        self._arrays = arrays
        self._renames = arrays.mortal and not reuse_names
        self.observation_names = arrays.observation_names
        self.action_names = arrays.action_names
        self.type_names = arrays.type_names
        self._types: list[int] = [arrays.type_names.index(name) for name in arrays.types]
        self._founders = [f"household_{number}" for number in range(len(arrays))]
        self._names, self._born = list(self._founders), len(arrays)
        self._last_infos: list[dict[str, Any]] = []
        self._observation_space = Box(-np.inf, np.inf, (len(arrays.observation_names),), np.float64)
        self.state_space = Box(-np.inf, np.inf, (len(arrays) * len(arrays.observation_names),), np.float64)
        self._action_spaces: dict[str, Box] = {}

    @property
    def agents(self) -> list[str]:
        return list(self._names) if self._arrays.under_way else []

    @cached_property
    def possible_agents(self) -> list[str]:
        if self._renames:
            raise AttributeError("Each newborn is a new agent. For fixed possible_agents, give reuse_names=True.")
        return list(self._founders)

    def observation_space(self, agent: str) -> Box:
        return self._observation_space

    def action_space(self, agent: str) -> Box:
        # Each agent has a space of its own, because a space has a generator of random numbers.
        if agent not in self._action_spaces:
            self._action_spaces[agent] = Box(self._arrays.action_low, self._arrays.action_high, dtype=np.float64)
        return self._action_spaces[agent]

    def reset(self, seed: int | None = None, options: object = None) -> tuple[dict[str, Numbers], Infos]:
        observations, info = self._arrays.reset(seed)
        self._names, self._born = list(self._founders), len(self._founders)
        # TorchRL needs every key of a step's info here. SuperSuit lays this info over that of the step which ended the
        # last episode, so an unseeded reset repeats how that ended.
        infos = self._last_infos if seed is None else []
        infos = infos or [self._info(row, info, False, seen) for row, seen in enumerate(observations)]
        self._last_infos = []
        return dict(zip(self._names, observations)), {name: {**own, **info} for name, own in zip(self._names, infos)}

    def step(
        self, actions: Mapping[str, ArrayLike]
    ) -> tuple[dict[str, Numbers], dict[str, float], dict[str, bool], dict[str, bool], Infos]:
        names = self.agents
        if missing := [agent for agent in names if agent not in actions]:
            raise BadInputError(f"There is no action for {missing[0]}. Every household acts in every period.")
        seen, rewards, terminated, truncated, info = self._arrays.step([np.ravel(actions[agent]) for agent in names])
        final, goes_on = info["final_obs"], self._arrays.under_way
        infos = [self._info(row, info, cut, final[row]) for row, cut in enumerate(truncated.tolist())]
        self._last_infos = [] if goes_on else [dict(each) for each in infos]
        shown = seen if goes_on and not self._renames else final
        columns = list(shown), rewards.tolist(), terminated.tolist(), truncated.tolist(), infos
        results = [dict(zip(names, column)) for column in columns]
        if goes_on and self._renames:
            for row in np.flatnonzero(terminated | truncated).tolist():
                name = self._names[row] = f"household_{self._born}"
                self._born += 1
                for result, value in zip(results, (seen[row], 0.0, False, False, self._info(row, info, False, None))):
                    result[name] = value
        return results[0], results[1], results[2], results[3], results[4]

    def _info(self, row: int, common: Mapping[str, Any], truncated: bool, final: Numbers | None) -> dict[str, Any]:
        # Stable-Baselines3 takes every end for a death, unless it finds these two keys. SuperSuit adds only the second,
        # and only at the end of an episode.
        info = {"TimeLimit.truncated": truncated, "period": common["period"], "type": self._types[row]}
        if self._arrays.mortal and not self._renames:
            info["terminal_observation"] = final
        return {**info, "budget_broken": common.get("budget_broken", False)}

    def state(self) -> Numbers:
        return self._arrays.state()

    def close(self) -> None:
        self._arrays.close()
