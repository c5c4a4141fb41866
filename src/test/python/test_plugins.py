import math
import re
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT, SHORT, tables
from copies import FixedCopy, ImitatorCopy

import oikos

COPIES = ROOT / "src/test/python/copies.py"
EVENT = {"events": [{"period": 20, "scale": "technology", "by": 1.1}]}


def test_a_copy_of_fixed_gives_the_same_bytes_as_a_class_and_as_a_file_on_workers():
    settings = {"population.size": 1500, "behaviour.labour": 0.2, **EVENT, **SHORT}
    built_in = tables(oikos.run("rbc", {**settings, "behaviour.kind": "fixed"}))
    settings["behaviour.kind"] = "fixed-copy"
    assert tables(oikos.run("rbc", settings, plugins=[FixedCopy])) == built_in
    assert tables(oikos.run("rbc", settings, plugins=[COPIES], options=["--local-nodes=2"])) == built_in


def test_a_copy_of_the_imitator_draws_sees_and_remembers_the_same():
    settings = {"behaviour.wait": 3, **EVENT, **SHORT}
    copy = oikos.run("imitation", {**settings, "behaviour.kind": "imitator-copy"}, plugins=[ImitatorCopy])
    assert tables(copy) == tables(oikos.run("imitation", settings))


@pytest.mark.optimised
def test_learners_train_among_python_households_as_among_java_ones():
    settings = {"population.types": {"a": {}, "b": {"behaviour.kind": "pessimist"}}, "neighbours.degree": 4}
    settings.update({"training.steps": 30, **SHORT})
    java = oikos.run("ks", settings, plugins=[ROOT / "docs/examples/Pessimist.java"])
    assert "recorded" in java.tables
    assert tables(oikos.run("ks", settings, plugins=[COPIES])) == tables(java)


def test_households_show_all_that_java_does_and_printing_does_no_harm(capfd):
    source = (ROOT / "src/main/java/dev/oikos/behaviour/Household.java").read_text()
    names = [re.sub("([A-Z])", r"_\1", name).lower() for name in re.findall(r"double (\w+)\(\);", source)]
    assert "past_mean_consumption" in names
    Path("curious.py").write_text(f"""
import os, numpy as np, oikos
print("loading")
class Curious(oikos.ConsumptionRule):
    sees = ["type"]
    def consumption(self, h):
        if h.period == 3:
            os.write(1, b"deciding\\n")
            assert h.stack({names}).shape == (len(h), {len(names)})
            assert h.neighbours.count.dtype.kind == "i" and set(h.neighbours.type.flat) == {{"all"}}
            h.record("tax", h.rates.labour_tax)
            h.record("jobless", h.labour, where=h.labour == 0)
            h.record("square", h.normal() ** 2)
        return 0.5 * h.wealth
""")
    settings = {"behaviour.kind": "curious", "government.labour-tax": 0.25, "neighbours.degree": 2, **SHORT}
    run = oikos.run("ks", settings, plugins=["curious.py"])
    recorded = dict(run.table("recorded")[["name", "mean"]].values)
    assert recorded == {"curious.tax": 0.25, "curious.jobless": 0, "curious.square": pytest.approx(1, abs=0.1)}
    assert np.allclose(run.table("households").consumption_fraction, 0.5)
    assert {"loading", "deciding"} <= set(capfd.readouterr().err.split())


class Root(oikos.Firm):
    def output(self, capital, labour, technology):
        return technology * math.sqrt(capital * labour)

    def observe(self, now):
        now.record("ratio", now.capital / now.output)


class Ratchet(oikos.Government):
    memory = 1

    def configure(self, parameters):
        self.step = parameters.number("step", 0.01, 0, 0.1) if parameters.flag("moves", False) else 0

    def next_rates(self, now, planned):
        now.remember(0, now.memory(0) + self.step)
        return planned.replace(capital_tax=now.memory(0), labour_tax=now.rates.capital_tax)


@pytest.mark.quick
def test_a_firm_and_a_government():
    settings = {"behaviour.kind": "fixed", "economy.firm.kind": "root"}
    settings["government"] = {"kind": "ratchet", "moves": True}
    run = oikos.run("ks", {**settings, **SHORT}, plugins=[Root, Ratchet])
    each = run.table("aggregates")
    assert np.allclose(each.output, each.technology * np.sqrt(each.aggregate_capital * each.aggregate_labour))
    assert np.allclose(each.rental_rate, 0.5 * each.output / each.aggregate_capital, rtol=1e-9)
    assert np.allclose(each.capital_tax, 0.01 * each.period)
    assert list(each.labour_tax[1:]) == list(each.capital_tax[:-1])
    assert list(run.table("recorded")["mean"]) == list(each.aggregate_capital / each.output)


@pytest.mark.parametrize(
    "body, message",
    [
        ("1 / (h.period - 7)", r'(?s)raised ZeroDivisionError.*in period 7.*faulty.py", line 5.*return 1 / \(h'),
        ("h.welth", r"(?s)households have no welth.*wealth.*line 5"),
        ("h.wealth[:3]", r"returned an array of shape \(3,\), for 20 households"),
        ("os._exit(3) if h.period == 4 else 0.2", "its Python process ended, in period 4"),
        ("time.sleep(1e6) if h.period == 2 else 0.2", "gave no answer for 8 s.*OIKOS_PLUGIN_TIMEOUT.*in period 2"),
    ],
)
def test_a_file_that_raises_dies_or_hangs_stops_the_run(body, message, monkeypatch):
    if "sleep" in body:
        monkeypatch.setenv("OIKOS_PLUGIN_TIMEOUT", "8")
    Path("faulty.py").write_text(
        "import os, time, oikos\n\nclass Faulty(oikos.Behaviour):\n"
        f"    def consumption_fraction(self, h):\n        return {body}\n"
    )
    with pytest.raises(oikos.RunFailedError, match=message):
        oikos.run("ks", {"behaviour.kind": "faulty", "population.size": 20}, plugins=["faulty.py"])


def test_a_class_that_raises_or_hangs_stops_the_run(monkeypatch):
    class Faulty(oikos.Government):
        def configure(self, parameters):
            self.hangs = parameters.flag("hangs", False)

        def next_rates(self, now, planned):
            while self.hangs:
                pass
            return planned if now.period < 5 else {}["missing"]

    settings = {"behaviour.kind": "fixed", "government.kind": "faulty"}
    with pytest.raises(oikos.RunFailedError, match=r'(?s)In period 5: Government faulty.*\{\}\["missing"\]') as failure:
        oikos.run("rbc", settings, plugins=[Faulty])
    assert isinstance(failure.value.__cause__, KeyError)
    with pytest.raises(oikos.BadInputError, match="government.hangs cannot be"):
        oikos.run("rbc", {**settings, "government.hangs": "often"}, plugins=[Faulty])
    monkeypatch.setenv("OIKOS_PLUGIN_TIMEOUT", "3")
    with pytest.raises(oikos.OikosError, match="gave no answer for 3 s"):
        oikos.run("rbc", {**settings, "government.hangs": True}, plugins=[Faulty])


@pytest.mark.parametrize(
    "source, message",
    [
        ("x = (", r"(?s)SyntaxError.*line 1"),
        ("x = 1", "holds no behaviour, firm, government or chooser"),
        ("import oikos\nclass Idle(oikos.Behaviour): pass", "Idle must define consumption_fraction"),
    ],
)
def test_a_bad_file_is_refused(source, message):
    Path("bad.py").write_text(source)
    with pytest.raises(oikos.BadInputError, match=message):
        oikos.run("ks", plugins=["bad.py"])


class SpendsByAge(oikos.ConsumptionRule):
    """A copy of life-cycle-rule."""

    def consumption(self, households):
        assert (households.retired == (households.age >= 65)).all()
        earned = households.labour_income + households.transfer
        saved = np.where((households.labour > 0) & (households.survival > 0), 0.15 * households.labour_income, 0)
        return earned - saved + (households.wealth - earned) / households.periods_left


class Borrowing(oikos.Government):
    """A copy of the manual's example."""

    def next_rates(self, now, planned):
        return planned

    def next_debt(self, now, planned):
        assert now.public_debt > 0 and math.isfinite(now.deficit)
        return planned + 5 * (1 - now.technology)


def test_plug_ins_see_ages_and_set_the_debt_as_in_java():
    settings = {"population.size": 600, "government.kind": "borrowing", "government.debt": 0.5, **SHORT}
    settings["economy.technology"] = {"kind": "ar1"}
    java = [ROOT / "docs/examples/Borrowing.java"]
    built_in = oikos.run("life-cycle", {**settings, "behaviour.kind": "life-cycle-rule"}, plugins=java)
    copy = oikos.run("life-cycle", {**settings, "behaviour.kind": "spends-by-age"}, plugins=[SpendsByAge, Borrowing])
    assert copy.table("aggregates")["debt_aim"].nunique() > 10
    assert tables(copy) == tables(built_in)


def test_a_government_moves_the_pension_and_the_estate_tax_from_those_in_force():
    class Trimming(oikos.Government):
        def next_rates(self, now, planned):
            return planned

        def next_pension(self, now, planned):
            return 0.99 * now.pension

        def next_estate_tax(self, now, planned):
            return np.where(now.period >= 0, 0.98 * now.estate_tax, 0)

    settings = {"population.size": 600, "behaviour.kind": "life-cycle-rule", "government.kind": "trimming", **SHORT}
    tenth = oikos.run("life-cycle", settings, plugins=[Trimming]).table("aggregates").iloc[10]
    assert (tenth["pension"], tenth["estate_tax"]) == pytest.approx((0.4 * 0.99**10, 0.98**10))


@pytest.mark.parametrize(
    "changes, debt, message",
    [
        ({}, math.nan, "returned NaN as the debt"),
        ({}, True, "returned True. Return a number"),
        ({"debt": 0.3}, 0, "give the government a method next_debt"),
    ],
)
def test_a_debt_that_is_set_wrongly_stops_the_run(changes, debt, message):
    class Lost(oikos.Government):
        def next_rates(self, now, planned):
            return planned.replace(**changes)

        def next_debt(self, now, planned):
            return debt

    settings = {"behaviour.kind": "fixed", "government": {"kind": "lost", "debt": 0}, **SHORT}
    with pytest.raises(oikos.OikosError, match=message):
        oikos.run("ks", settings, plugins=[Lost])


def test_a_dict_of_ages_replaces_the_inherited_ones():
    settings = {"behaviour.kind": "life-cycle-rule", "life": {"mortality": {20: 0.01, 80: 0.1}}, **SHORT}
    stored = (oikos.run("life-cycle", {**settings, "population.size": 100}).folder / "scenario.conf").read_text()
    assert stored.split("mortality {")[1].split("}")[0].split() == ['"20"', "=", "0.01", '"80"', "=", "0.1"]


def test_a_choice_of_labour_that_is_not_used_is_warned_of(capsys):
    Path("Keen.java").write_text("""
import dev.oikos.behaviour.*;
public class Keen implements Behaviour {
  public double consumptionFraction(Household household) { return 0.2; }
  public double nextLabour(Household household) { return 0.5; }
}""")
    types = {kind: {"behaviour.kind": kind} for kind in ("fixed", "fixed-copy", "keen")}
    settings = {"population": {"size": 30, "types": types}, **SHORT}
    oikos.run("ks", settings, plugins=[FixedCopy, "Keen.java"])
    said = "".join(capsys.readouterr())
    assert sorted(re.findall(r"is ([\w-]+), whose choice of next period's labour", said)) == ["fixed-copy", "keen"]
