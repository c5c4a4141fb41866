import copy
import multiprocessing
import pickle
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from copies import FixedCopy

import oikos

MORTALITY = {20: 0.02, 21: 0.1, 22: 0.0, 23: 0.3, 24: 1.0}
LIVES = {
    "life": {"first-age": 20, "last-age": 24, "retirement": 24, "growth": 0.1, "mortality": MORTALITY},
    "government.pension": 0.2,
}


def episode(economy, seed, action):
    seen = [economy.reset(seed)[0]]
    rewards = []
    for period in range(economy.episode_length):
        observations, reward, terminated, truncated, info = economy.step(np.tile(action, (len(economy), 1)))
        assert not terminated.any() and (truncated == (period + 1 == economy.episode_length)).all()
        seen.append(observations)
        rewards.append(reward)
    return np.array(seen), np.array(rewards)


def test_acting_as_a_rule_would_gives_that_rules_run_and_utility():
    settings = {
        "population": {"size": 1300, "types": {"mine": {}, "rest": {"behaviour.kind": "fixed-copy"}}},
        "simulation.periods": 30,
        "events": [{"period": 10, "scale": "technology", "by": 1.1}],
    }
    names = ["capital", "labour", "wealth", "aggregate_capital"]
    with oikos.env("rbc", settings, observations=names, episode_length=30, plugins=[FixedCopy]) as economy:
        assert list(economy.types) == ["mine"] * 650
        seen, rewards = episode(economy, 4, [0.3, 0.2])
    rule = {"kind": "fixed", "consumption-fraction": 0.3, "labour": 0.2}
    run = oikos.run("rbc", {**settings, "population.types.mine.behaviour": rule}, seed=4, plugins=[FixedCopy])
    assert list(seen[:30, 0, 3]) == list(run.table("aggregates").aggregate_capital)
    last = run.table("households").query("type == 'mine'")
    assert (seen[29, :, :3] == last[names[:3]].values).all()
    assert rewards[29] == pytest.approx((np.log(last.consumption) + 5 * np.log(1 - last.labour)).values, rel=1e-12)


@pytest.mark.quick
def test_seeds_repeat_and_mistakes_are_named():
    with oikos.env("ks", {"population.size": 20, "seed": 7}, episode_length=25) as economy:
        assert economy.observation_names == ["capital", "labour", "aggregate_capital", "technology"]
        with pytest.raises(oikos.OikosError, match="reset"):
            economy.step(np.zeros(20))
        first, second = episode(economy, None, [0.2])[0], episode(economy, None, [0.2])[0]
        assert (first != second).any()
        assert (episode(economy, 7, [0.2])[0] == first).all() and (episode(economy, None, [0.2])[0] == second).all()
        assert (episode(economy, 8, [0.2])[0] != second).any()
        assert (episode(economy, 7, [5])[1] == episode(economy, 7, economy.action_high)[1]).all()
        economy.reset()
        with pytest.raises(oikos.BadInputError, match=r"must have \(20, 1\)"):
            economy.step(np.zeros(19))
        with pytest.raises(oikos.BadInputError, match="row 0 is not finite"):
            economy.step(np.full(20, np.nan))
    with pytest.raises(oikos.OikosError, match="closed"):
        economy.reset()
    with pytest.raises(oikos.BadInputError, match='"learners" learns.*give the policy'):
        oikos.env("ks-mixed", types=["habit"])


def shocks(economy, seed=None):
    """What an episode shows, in a form that can be counted."""
    return episode(economy, seed, [0.2])[0].tobytes()


def shocks_of_copies(pickles):
    found = []
    for each in pickles:
        with pickle.loads(each) as economy:
            found.append(shocks(economy))
    return found


def test_copies_have_shocks_of_their_own_which_a_seed_repeats():
    with oikos.env("ks", {"population.size": 20}, episode_length=10) as economy:
        unseeded = shocks_of_copies([pickle.dumps(economy)])
        own = [shocks(economy, 1), shocks(economy)]
        seeded = shocks_of_copies([pickle.dumps(economy)] * 2 + [pickle.dumps(economy)])
        assert len({*unseeded, *own, *seeded, shocks(economy)}) == 7
        assert [shocks(economy, 1), shocks(economy)] == own
        assert shocks_of_copies([pickle.dumps(economy)]) == seeded[:1]


def test_a_copy_keeps_the_tables_plugins_and_files_that_it_was_made_with(monkeypatch):
    Path("mine.conf").write_text("extends = ks, population.size = 4")
    table = pd.DataFrame({"initial_capital": [5.0, 6, 7, 8], "type": ["a", "a", "b", "b"]})
    settings = {"population.file.types.b.behaviour.kind": "fixed-copy"}
    with oikos.env("mine.conf", settings, population=table, plugins=[FixedCopy], episode_length=10) as economy:
        assert list(economy.types) == ["a", "a"]
        expected = shocks(economy, 3)
        economy.reset()
        table["initial_capital"] = 1.0
        monkeypatch.chdir("/")
        stored = pickle.dumps(economy)
    with pickle.loads(stored) as loaded:
        with pytest.raises(oikos.OikosError, match="reset"):
            loaded.step([0.2, 0.2])
        assert shocks(loaded, 3) == expected


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="processes cannot fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_has_its_own_jvm_and_shocks():
    forking = multiprocessing.get_context("fork")
    answers = forking.SimpleQueue()

    def child():
        with economy:
            answers.put(shocks(economy))

    with oikos.env("ks", {"population.size": 20, "seed": 5}, episode_length=10) as economy:
        expected = episode(economy, None, [0.2])[0]
        economy.reset(5)
        for process in [forking.Process(target=child) for _ in range(2)]:
            process.start()
            process.join()
            assert process.exitcode == 0
        assert (economy.step([0.2] * 20)[0] == expected[1]).all()
        assert len({answers.get(), answers.get(), shocks(economy), expected.tobytes()}) == 4


@pytest.mark.parametrize("draws", ["balanced", "independent"])
def test_households_are_terminated_at_the_mortality_and_truncated_at_the_growth(draws):
    names = ["age", "capital", "wealth", "productivity_shock"]
    settings = {**LIVES, "population.size": 3000, "simulation.draws": draws}
    with oikos.env("life-cycle", settings, observations=names, episode_length=100) as economy:
        seen, steps = economy.reset(1)[0], []
        for _ in range(99):
            after, _, terminated, truncated, info = economy.step([0.3] * 3000)
            ended, final = terminated | truncated, info["final_obs"]
            assert not (terminated & truncated).any() and (ended == (after[:, 0] == 20)).all()
            assert (final[~ended] == after[~ended]).all() and (economy.state() == after.ravel()).all()
            assert (final[truncated, 0] == seen[truncated, 0] + 1).all()
            np.testing.assert_allclose(final[:, 1], 0.7 * seen[:, 2])
            steps.append(pd.DataFrame({"age": seen[:, 0], "died": terminated, "left": truncated}))
            seen = after
        _, _, terminated, truncated, _ = economy.step([0.3] * 3000)
        assert terminated[seen[:, 0] == 24].all() and (truncated == ~terminated).all()
    steps = pd.concat(steps)
    assert steps.groupby("age").died.mean().to_dict() == pytest.approx(MORTALITY, rel=0.12)
    assert steps[~steps.died].left.mean() == pytest.approx(0.1 / 1.1, rel=0.03)


@pytest.mark.parametrize(
    "government, actions, reason",
    [
        ({"debt": 0.6, "capital-tax": 0.3}, [0.99] * 20, "crowded out"),
        ({"spending": 0.05, "capital-tax": 0.4}, [0.99] * 10 + [0.01] * 10, "lump-sum tax"),
    ],
)
def test_a_broken_budget_ends_the_episode_and_not_the_environment(government, actions, reason):
    settings = {"population.size": 20, "government": government}
    with oikos.env("ks", settings, episode_length=60) as economy:
        expected = shocks(economy, 1)
        economy.reset()
        with pytest.warns(UserWarning, match=reason):
            while economy.under_way:
                seen, rewards, terminated, truncated, info = economy.step(actions)
        assert info["budget_broken"] and info["period"] < 60 and truncated.all() and not terminated.any()
        assert np.isfinite(rewards).all() and (seen[:10, 0] < 1).all()
        assert shocks(economy, 1) == expected


def test_a_government_whose_rates_break_the_budget_ends_the_episode_but_one_that_fails_is_an_error():
    class Lavish(oikos.Government):
        def next_rates(self, now, planned):
            return planned.replace(spending=0.9 if now.period == 3 else spending)

    spending = 0.1
    settings = {"population.size": 20, "government": {"kind": "lavish", "balance": "labour-tax"}}
    with oikos.env("ks", settings, plugins=[Lavish]) as economy:
        economy.reset()
        with pytest.warns(UserWarning, match="cannot balance"):
            assert [economy.step([0.2] * 20)[4]["budget_broken"] for _ in range(4)] == [False, False, False, True]
        spending = float("nan")
        with pytest.raises(oikos.RunFailedError, match="lavish"):
            economy.reset()


@pytest.mark.filterwarnings("ignore:.*possible_agents")
@pytest.mark.parametrize("scenario, settings", [("ks", {}), ("rbc", {}), ("life-cycle", LIVES)])
def test_pettingzoo_accepts_the_parallel_environment(scenario, settings):
    checks = pytest.importorskip("pettingzoo.test", reason="PettingZoo cannot be imported")
    with closing(oikos.parallel_env(scenario, {**settings, "population.size": 20}, episode_length=50)) as economy:
        checks.parallel_api_test(economy, num_cycles=200)
        checks.parallel_seed_test(lambda: copy.deepcopy(economy))
        first = economy.reset(seed=1)[1]["household_0"]
        infos = economy.step(dict.fromkeys(economy.agents, economy.action_space("household_0").high / 2))[4]
        assert all(each.keys() == first.keys() and np.array([*each.values()], float).ndim for each in infos.values())
        assert economy.state_space.contains(economy.state())


def test_stable_baselines_can_tell_deaths_from_other_ends_through_supersuit():
    supersuit = pytest.importorskip("supersuit", reason="SuperSuit cannot be imported")
    options = {"observations": ["age"], "episode_length": 8, "reuse_names": True}
    with closing(oikos.parallel_env("life-cycle", {**LIVES, "population.size": 200}, **options)) as economy:
        rows = supersuit.pettingzoo_env_to_vec_env_v1(economy)
        ages = rows.reset(seed=1)[0]
        for _ in range(20):
            after, _, terminated, truncated, infos = rows.step(np.full((200, 1), 0.3))
            assert truncated.any() and terminated.any()
            assert [info["TimeLimit.truncated"] for info in infos] == list(truncated)
            assert all(infos[row]["terminal_observation"] == ages[row] + 1 for row in np.flatnonzero(truncated))
            ages = after
