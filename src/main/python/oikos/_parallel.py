"""An environment through PettingZoo's Parallel API, with an agent for each household."""

from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np
from gymnasium.spaces import Box
from numpy.typing import ArrayLike
from pettingzoo import ParallelEnv

from oikos._environment import Environment
from oikos._errors import BadInputError
from oikos._pipe import Numbers

Value = TypeVar("Value")
Infos = dict[str, dict[str, Any]]


class ParallelEnvironment(ParallelEnv):  # type: ignore[misc]  # PettingZoo need not be there to check against.
    metadata = {"name": "oikos_v0", "render_modes": []}
    render_mode = None

    def __init__(self, arrays: Environment) -> None:
        self._arrays = arrays
        self.observation_names = arrays.observation_names
        self.possible_agents = [f"household_{number}" for number in range(len(arrays))]
        self.agents: list[str] = []
        self._observation_space = Box(-np.inf, np.inf, (len(arrays.observation_names),), np.float64)
        self._action_spaces: dict[str, Box] = {}

    def observation_space(self, agent: str) -> Box:
        return self._observation_space

    def action_space(self, agent: str) -> Box:
        # Each agent has a space of its own, because a space has a generator of random numbers.
        if agent not in self._action_spaces:
            self._action_spaces[agent] = Box(self._arrays.action_low, self._arrays.action_high, dtype=np.float64)
        return self._action_spaces[agent]

    def reset(self, seed: int | None = None, options: object = None) -> tuple[dict[str, Numbers], Infos]:
        observations, info = self._arrays.reset(seed)
        self.agents = list(self.possible_agents)
        return self._each(list(observations.copy())), self._infos(info)

    def step(
        self, actions: Mapping[str, ArrayLike]
    ) -> tuple[dict[str, Numbers], dict[str, float], dict[str, bool], dict[str, bool], Infos]:
        if missing := [agent for agent in self.agents if agent not in actions]:
            raise BadInputError(f"There is no action for {missing[0]}. Every household acts in every period.")
        observations, rewards, terminated, truncated, info = self._arrays.step(
            [np.ravel(actions[agent]) for agent in self.agents]
        )
        if truncated.any():
            self.agents = []
        return (
            self._each(list(observations.copy())),
            self._each(rewards.tolist()),
            self._each(terminated.tolist()),
            self._each(truncated.tolist()),
            self._infos(info),
        )

    def _each(self, values: list[Value]) -> dict[str, Value]:
        return dict(zip(self.possible_agents, values))

    def _infos(self, common: Mapping[str, Any]) -> Infos:
        return self._each([{**common, "type": name} for name in self._arrays.types.tolist()])

    def close(self) -> None:
        self._arrays.close()
