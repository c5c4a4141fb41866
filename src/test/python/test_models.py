"""Models that users write: their runs, plug-ins, environments, sweeps and calibrations."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, SHORT, tables

import oikos

EXCHANGE = ROOT / "src/main/resources/dev/oikos/presets/exchange.model"
# In the long run farms sell their mean harvest of 2, so the price is half the spending.
FARMS = """
parameters
  spending = 2
agents farm 200
  shock harvest ~ chain([1, 3], [[0.8, 0.2], [0.2, 0.8]])
  state grain = 2
  sold = p / (1 + p) * (grain + harvest)
  grain' = grain + harvest - sold
market
  price p in [0.01, 100] clears p * mean(farm.sold) = spending
"""
WORK = """
parameters
  effort = 0.4
agents worker 1100
  shock e ~ uniform(0.5, 1.5)
  state a = 1
  choose works from {0, 1}
  cash = a + 0.1 + works * w * e
  choose c in [0, cash]
  a' = cash - c
  maximise log(c) - effort * works discounted by 0.9
market
  price w in [0.1, 10] clears w * mean(worker.works * worker.e) = 1
"""
RULES = {"works": "w * e > effort * a", "c": "if(period == 3, 0.9, 0.6) * a"}
STEADY = """
import oikos

class Steady(oikos.Chooser):
    def configure(self, parameters):
        self.share = parameters.number("share", 0.5, 0, 1, "the share of its assets that it consumes")

    def choose(self, agents):
        share = 0.9 if agents.period == 3 else self.share
        return {"c": share * agents.a, "works": agents.w * agents["e"] > agents.effort * agents.a}
"""


@pytest.mark.quick
def test_a_models_text_runs_and_its_summary_agrees_with_its_tables():
    run = oikos.run(FARMS, {"parameters.spending": 3, "simulation.panel": 2, **SHORT})
    market, farms = run.table("aggregates"), run.table("farm")
    assert list(market.period) == list(range(40)) and len(farms) == 200 and len(run.table("panel")) == 2 * 40
    assert np.allclose(market.p * market["farm.sold"], 3)
    assert np.allclose(farms.sold, (farms.grain + farms.harvest) * market.p[39] / (1 + market.p[39]))
    assert run.summary["means"]["p"] == pytest.approx(market.p[10:].mean()) == pytest.approx(1.5, abs=0.02)
    assert run.summary["last"]["farm.grain"] == pytest.approx(farms.grain.mean())
    assert set(run.table("percentiles").variable) >= {"farm.grain"}
    assert all(len(run.table(name)) for name in run.tables)
    assert run.grade == "not-learned" and oikos.open(run).summary == run.summary


def test_a_preset_its_path_and_its_text_give_the_same_bytes():
    settings = {"agents.trader.size": 500, **SHORT}
    preset = oikos.run("exchange", settings)
    assert preset.table("trader").coins.sum() == 500
    assert tables(oikos.run(EXCHANGE, settings)) == tables(preset)
    assert tables(oikos.run(EXCHANGE.read_text(), settings)) == tables(preset)


def test_a_mistake_in_a_models_text_is_told_with_its_line():
    with pytest.raises(oikos.BadInputError, match="line 7, column 33: Nothing is called harvets"):
        oikos.run(FARMS.replace("(grain + harvest)", "(grain + harvets)"))


@pytest.mark.parametrize("model", [FARMS, EXCHANGE], ids=["text", "path"])
def test_a_population_is_refused_with_the_key_that_takes_a_file(model):
    with pytest.raises(oikos.BadInputError, match="agents.KIND.file.path"):
        oikos.run(model, population=pd.DataFrame({"grain": [1, 2]}))


def test_a_chooser_gives_the_bytes_of_the_equal_rules_as_a_class_and_as_a_file_on_workers():
    rules = oikos.run(WORK, {"agents.worker.rule": RULES, **SHORT})
    assert 0.1 < rules.summary["means"]["worker.works"] < 0.99
    settings = {"agents.worker.behaviour": {"kind": "steady", "share": 0.6}, **SHORT}
    names = {}
    exec(STEADY, names)
    assert tables(oikos.run(WORK, settings, plugins=[names["Steady"]])) == tables(rules)
    Path("steady.py").write_text(STEADY)
    on_workers = oikos.run(WORK, settings, plugins=["steady.py"], options=["--local-nodes=2", "--wait=200"])
    assert tables(on_workers) == tables(rules)


@pytest.mark.parametrize(
    "choices, message",
    [
        (lambda agents: 1 / 0, "(?s)In period 0 the plug-in faulty.*ZeroDivisionError"),
        (lambda agents: {"works": 1, "c": np.nan}, "gave no number for c of worker 0"),
        (lambda agents: {"works": 1}, "returned the choices works. Return each choice that has no rule"),
        (lambda agents: {"works": 1, "c": agents.efort}, "Did you mean effort"),
        (lambda agents: {"works": 1, "c": agents.e / agents.e.sum()}, "treat each row by itself"),
    ],
)
def test_a_choosers_fault_is_told_with_its_mend(choices, message):
    class Faulty(oikos.Chooser):
        def choose(self, agents):
            return choices(agents)

    with pytest.raises(oikos.RunFailedError, match=message):
        oikos.run(WORK, {"agents.worker.behaviour.kind": "faulty", **SHORT}, plugins=[Faulty])


def test_an_environment_follows_the_models_equations():
    with oikos.env(WORK, episode_length=3) as env:
        assert set(env.observation_names) == {"e", "a", "w"} and env.action_names == ["c", "works"]
        assert list(env.action_low) == [0, 0] and list(env.action_high) == [1, 1]
        observations, _ = env.reset(seed=1)
        first, random = observations, np.random.default_rng(1)
        for period in (1, 2, 3):
            seen = dict(zip(env.observation_names, observations.T))
            actions = random.uniform(0.1, 0.9, (1100, 2))
            observations, rewards, terminated, truncated, info = env.step(actions)
            works = actions[:, 1] > 0.5
            wage = info["market"]["w"]
            cash = seen["a"] + 0.1 + works * wage * seen["e"]
            after = dict(zip(env.observation_names, observations.T))
            # A market with a discrete choice clears to within one agent's jump.
            assert wage == pytest.approx(1 / np.mean(works * seen["e"]), rel=0.003) and info["period"] == period
            assert np.allclose(rewards, np.log(actions[:, 0] * cash) - 0.4 * works)
            assert np.allclose(after["a"], (1 - actions[:, 0]) * cash)
            assert np.allclose(after["w"], 1 / np.mean(works * after["e"]), rtol=0.003)
            assert not terminated.any() and set(truncated) == {period == 3}
        assert np.array_equal(env.reset(seed=1)[0], first) and not np.array_equal(env.reset(seed=2)[0], first)


def test_an_environment_acts_for_the_types_without_rules_and_shows_what_is_asked_for():
    types = {"ruled": {"rule": {"works": "1", "c": "a / 2"}}, "keen": {"parameters.effort": 0.1}, "idle": {}}
    settings = {"agents.worker": {"size": 6, "types": types}}
    with oikos.env(WORK, settings, observations=["effort", "a"]) as env:
        assert sorted(env.types) == ["idle", "idle", "keen", "keen"]
        observations, _ = env.reset()
        keen = env.types == "keen"
        assert np.array_equal(observations, np.column_stack([np.where(keen, 0.1, 0.4), np.ones(4)]))
        # Whoever rests has 1.1, and consuming nothing is kept just short of ruin.
        shares = np.array([0, 0.2, 0.5, 7])
        observations, rewards, *_ = env.step(np.column_stack([shares, np.zeros(4)]))
        assert np.allclose(observations[:, 1], [1.1, 0.88, 0.55, 0])
        assert np.allclose(rewards[1:], np.log([0.22, 0.55, 1.1])) and -np.inf < rewards[0] < -10
    with pytest.raises(oikos.BadInputError, match="cash.*does not know before it chooses"):
        oikos.env(WORK, observations=["cash"])


def test_a_sweep_varies_a_parameter_and_called_again_keeps_its_runs():
    def sweep():
        return oikos.sweep(FARMS, SHORT, vary={"parameters.spending": [1, 3]}, out="sweep")

    table = sweep().table()
    assert list(table["means.p"]) == pytest.approx(list(table["parameters.spending"] / 2), rel=0.03)
    written = {file: file.stat().st_mtime_ns for file in Path("sweep").rglob("aggregates.csv")}
    assert [run.summary["means"]["p"] for run in sweep().runs] == list(table["means.p"])
    assert len(written) == 2 and all(file.stat().st_mtime_ns == time for file, time in written.items())


def test_a_calibration_finds_the_parameter_that_gives_a_mean():
    found = oikos.calibrate(FARMS, SHORT, free={"parameters.spending": (1, 8)}, targets={"means.p": 1.75})
    assert found.values == {"parameters.spending": pytest.approx(3.5, rel=0.02)}
    assert found.run.summary["means"]["p"] == pytest.approx(1.75, rel=0.01)
    assert tables(oikos.run(found.folder / "calibrated.conf")) == tables(found.run)
