"""A behaviour must treat each row of a block by itself."""

import numpy as np
import pandas as pd
import pytest
from conftest import SHORT, tables
from copies import ImitatorCopy

import oikos
from oikos._rows import Asker, Block, DependsOnOtherRows

LAYERS = np.random.default_rng(1).normal(size=(3, 64, 64)).astype(np.float32) / 8


def simulate(rule, periods=150, size=200):
    """Asks about two economies, whose households start alike, and whose technologies part in period 100."""

    class Rule(oikos.Behaviour):
        memory = 1

        def consumption_fraction(self, households):
            return rule(households)

    asker, random = Asker(Rule()), np.random.default_rng(2)
    for period in range(periods):
        columns = {
            "capital": random.lognormal(2, 0.5, size) if period else np.broadcast_to(7.0, size),
            "technology": np.repeat([1.01, 1.0], size // 2) if period >= 100 else np.broadcast_to(1.0, size),
            "resources": np.broadcast_to(9.0, size),
            "memory": random.random(size),
            "uniform": random.random(size),
        }
        answers = asker.decide(Block(size, period, False, lambda name, index: columns[name]))
    return answers, columns


def network(h):
    values = np.outer(h.capital, np.linspace(-1, 1, 64)).astype(np.float32)
    for weights in LAYERS:
        values = np.tanh(values @ weights)
    return values


def iterated(h):
    root = np.ones(len(h))
    while np.abs(root**2 - h.capital).max() > 1e-6:
        root = (root + h.capital / root) / 2
    return 1 / root


def seldom(h):
    rich = h.capital > 20
    if rich.any():
        h.remember(0, np.where(rich, h.uniform(), h.memory(0)))
        h.record("rich", h.capital, where=rich)
    return 0.1


NOISE = np.random.default_rng(3)
BUFFER = np.empty(200)
HONEST = {
    "a network": lambda h: 0.2 + 0.1 * network(h)[:, 0],
    "a choice by a network": lambda h: 0.1 + network(h).argmax(axis=1) / 100,
    "an iteration": iterated,
    "work that is seldom needed": seldom,
    "keyed draws and memory": lambda h: h.uniform() * h.memory(0) * (1 + h.period),
    "noise of its own": lambda h: 0.2 + 0.01 * NOISE.normal(size=len(h)),
    "rare noise of its own": lambda h: 0.2 + 0.1 * (NOISE.random(len(h)) < 0.01),
    "the first of a constant": lambda h: 1 / h.resources[0],
}
DEPENDENT = {
    "the mean": lambda h: 0.16 * (h.capital.mean() / 11.5) ** 0.5,
    "a little of the mean": lambda h: 0.16 + 1e-4 * h.capital.mean(),
    "the mean under noise": lambda h: h.capital / h.capital.mean() / 6 + 0.001 * NOISE.normal(size=len(h)),
    "the richest": lambda h: np.where(h.capital > np.quantile(h.capital, 0.99), 0.1, 0.2),
    "ranks": lambda h: 0.1 + h.capital.argsort().argsort() / 1000,
    "a standard score": lambda h: 0.2 + 0.01 * (h.capital - h.capital.mean()) / (h.capital.std() + 1e-9),
    "the next row": lambda h: np.roll(h.capital, 1) / 100,
    "a row's place": lambda h: 0.1 + 0.1 * (np.arange(len(h)) % 2),
    "the number of rows": lambda h: 0.1 + 1 / len(h),
    "the first row's economy": lambda h: 0.2 * h.technology[0],
    "the mean in one period": lambda h: h.capital / (h.capital.mean() if h.period == 77 else 8) / 6,
    "a remembered mean": lambda h: h.remember(0, h.capital.mean()) or 0.1,
    "a recorded mean": lambda h: h.record("gap", h.capital - h.capital.mean()) or 0.1,
}


@pytest.mark.parametrize("name", HONEST)
def test_an_honest_rule_is_not_refused(name):
    assert np.isfinite(simulate(HONEST[name], 400)[0]["FRACTION", 0, ""]).all()


@pytest.mark.parametrize("name", DEPENDENT)
def test_a_rule_that_depends_on_other_rows_is_refused(name):
    with pytest.raises(DependsOnOtherRows, match="aggregate_capital"):
        simulate(DEPENDENT[name])


def test_asking_again_does_not_spoil_an_answer_in_a_reused_array():
    answers, columns = simulate(lambda h: np.divide(1, h.capital, out=BUFFER[:len(h)]), 3)
    assert (answers["FRACTION", 0, ""] == 1 / columns["capital"]).all()


def test_a_masked_answer_and_an_assignment_are_refused_and_a_masked_record_is_left_out():
    with pytest.raises(ValueError, match="masked entries"):
        simulate(lambda h: np.ma.masked_greater(h.capital, 9) / 100)
    for target in (lambda h: h, lambda h: h.rates, lambda h: h.neighbours):
        with pytest.raises(AttributeError, match="wealth cannot be set"):
            simulate(lambda h: setattr(target(h), "wealth", 1))
    answers, columns = simulate(lambda h: h.record("poor", np.ma.masked_greater(h.capital, 9)) or 0.1, 3)
    assert (np.isnan(answers["RECORD", 0, "poor"]) == (columns["capital"] > 9)).all()


def test_a_run_refuses_the_mean_of_a_block():
    class Own(oikos.Behaviour):
        def consumption_fraction(self, households):
            return 0.16 * (households.capital.mean() / 11.5) ** 0.5

    with pytest.raises(oikos.RunFailedError, match="Behaviour own .*treat each row by itself.*in period [12]"):
        oikos.run("ks", {"behaviour.kind": "own", "population.size": 200, **SHORT}, plugins=[Own])


def test_a_hub_widens_no_other_row_and_the_bytes_are_those_of_java():
    cells = []

    class Watching(ImitatorCopy):
        def consumption_fraction(self, households):
            cells.append(households.neighbours.income.size)
            return super().consumption_fraction(households)

    size = 1000
    links = pd.DataFrame({"from": [0] * (size - 1) + [*range(1, size - 9)], "to": [*range(1, size), *range(size - 10)]})
    given = {"population": pd.DataFrame({"id": range(size)}), "links": links}
    settings = {"behaviour.wait": 3, **SHORT}
    copy = oikos.run("imitation", {**settings, "behaviour.kind": "watching"}, plugins=[Watching], **given)
    assert tables(copy) == tables(oikos.run("imitation", settings, **given))
    assert size - 1 <= max(cells) <= 5 * len(links)
