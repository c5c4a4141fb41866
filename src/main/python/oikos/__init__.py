"""Oikos from Python: run economies, plug in behaviours, and bring a learner of your own.

All economics is in Java. This package starts it, and passes settings, tables and arrays.
"""

from oikos._choosing import Agents, Chooser
from oikos._commands import calibrate, resume, run, solve, sweep
from oikos._environment import Environment, env, parallel_env
from oikos._errors import BadInputError, OikosError, RunFailedError
from oikos._households import Households, Neighbours
from oikos._plugins import Aggregates, Behaviour, ConsumptionRule, Firm, Government, Parameters, Rates
from oikos._results import Calibration, Run, Sweep, open

__all__ = [
    "Agents",
    "Aggregates",
    "BadInputError",
    "Behaviour",
    "Calibration",
    "Chooser",
    "ConsumptionRule",
    "Environment",
    "Firm",
    "Government",
    "Households",
    "Neighbours",
    "OikosError",
    "Parameters",
    "Rates",
    "Run",
    "RunFailedError",
    "Sweep",
    "calibrate",
    "env",
    "open",
    "parallel_env",
    "resume",
    "run",
    "solve",
    "sweep",
]
