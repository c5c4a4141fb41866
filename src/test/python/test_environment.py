import numpy as np
import pytest
from copies import FixedCopy

import oikos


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


def test_seeds_repeat_and_mistakes_are_named():
    with oikos.env("ks", {"population.size": 20, "seed": 7}, episode_length=25) as economy:
        assert economy.observation_names == ["capital", "labour", "aggregate_capital", "technology"]
        with pytest.raises(oikos.OikosError, match="reset"):
            economy.step(np.zeros(20))
        first, second = episode(economy, None, [0.2])[0], episode(economy, None, [0.2])[0]
        assert (first != second).any()
        assert (episode(economy, 7, [0.2])[0] == first).all() and (episode(economy, 8, [0.2])[0] == second).all()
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


def test_pettingzoo_accepts_the_parallel_environment():
    checks = pytest.importorskip("pettingzoo.test", reason="PettingZoo cannot be imported")
    made = []

    def make(scenario="ks"):
        made.append(oikos.parallel_env(scenario, {"population.size": 20}, episode_length=50))
        return made[-1]

    checks.parallel_api_test(make(), num_cycles=200)
    checks.parallel_api_test(make("rbc"), num_cycles=200)
    checks.parallel_seed_test(make)
    for each in made:
        each.close()
