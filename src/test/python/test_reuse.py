"""Stored results are reused only if all that a plug-in reaches can be shown to be unchanged."""

import os
import subprocess
import sys
import types
from pathlib import Path

import pytest

import oikos
from oikos._fingerprints import fingerprints

IMPORTS = """
import collections, dataclasses, enum, functools, math, os, pathlib, random, time
import numpy as np, oikos, pandas as pd
"""
RULE = "\nclass Rule({}oikos.Behaviour):\n    {}\n    def consumption_fraction(self, h):\n        return {}\n"
# What comes before the class, its other base, a member of it, and its answer. X stands for what changes.
REACHED = [
    ("share = X", "", "", "share"),
    ("shares = {'a': [1, {X, 'p', 'q', 'r'}]}", "", "", "[shares for _ in h]"),
    ("def make(x):\n    return lambda: x\nshare = make(X)", "", "", "share()"),
    ("def share(x=X):\n    return np.exp(x)", "", "", "share()"),
    ("x = X\n@functools.lru_cache\ndef share():\n    return x", "", "", "share()"),
    ("share = functools.partial(max, X)", "", "", "share(0)"),
    ("x = X\nshare = np.vectorize(lambda y: x)", "", "", "share(0)"),
    ("from numpy import exp, log, clip\nshare = (exp, log)[X == 0.1]", "", "", "clip(share(1), 0, 1)"),
    ("", "", "table = np.r_[np.ones(5000), X, np.ones(5000)]", "self.table"),
    ("", "", "table = {'a': X}", "self.table"),
    ("", "", "table = [[1], [2, 3]] if X == 0.1 else [[1, 2], [3]]", "self.table"),
    ("", "", "table = pd.DataFrame({'a': ['u'], 'b': [X]})", "self.table"),
    ("table = pd.Series([1.0], [X])", "", "", "table"),
    ("x = X", "", "share = property(lambda self: x)", "self.share"),
    ("x = X", "", "share = functools.cached_property(lambda self: x)", "self.share"),
    ("class Mixin:\n    share = X", "Mixin, ", "", "self.share"),
    ("@dataclasses.dataclass\nclass Data:\n    x: float\ndata = Data(X)", "", "", "data.x"),
    ("data = collections.namedtuple('Data', 'x')(X)", "", "", "data.x"),
    ("class Data(enum.Enum):\n    A = X\ndata = Data.A", "", "", "data.value"),
    ("loop = [X]\nloop.append(loop)", "", "", "loop[0]"),
    ("helper = type(os)('helper')\nhelper.os, helper.share = os, X", "", "", "helper.share"),
    ("", "", "", "h.age in {X, 3}"),
]


def prints(before, base, member, answer, value="0.1"):
    module = types.ModuleType("notebook")
    exec((IMPORTS + before + RULE.format(base, member, answer)).replace("X", value), vars(module))
    return fingerprints(module.Rule, None)


@pytest.mark.parametrize("case", REACHED, ids=str)
@pytest.mark.quick
def test_a_change_in_what_a_class_reaches_changes_its_fingerprint(case):
    assert prints(*case)["doubt"] == ""
    assert prints(*case) == prints(*case) != prints(*case, "0.2")


def test_fingerprints_are_the_same_in_another_process():
    script = "from test_reuse import *; print([prints(*case) for case in REACHED])"
    env = {**os.environ, "PYTHONHASHSEED": "7"}
    other = subprocess.check_output([sys.executable, "-B", "-c", script], cwd=Path(__file__).parent, env=env, text=True)
    assert other.strip() == str([prints(*case) for case in REACHED])


@pytest.mark.parametrize(
    "before, answer",
    [
        ("", "float(open('share').read())"),
        ("", "np.loadtxt('share')"),
        ("from pandas import read_csv as table", "table('share')"),
        ("file = pathlib.Path('share')", "file.stat().st_size"),
        ("", "float(os.environ['SHARE'])"),
        ("def share():\n    import helper\n    return helper.share", "share()"),
        ("from time import time as clock", "clock()"),
        ("draws = np.random.default_rng()", "draws.uniform()"),
        ("shares = (x for x in [0.1])", "next(shares)"),
        ("", "globals()['share']"),
    ],
)
@pytest.mark.quick
def test_what_cannot_be_followed_leaves_a_doubt(before, answer):
    assert prints(before, "", "", answer)["doubt"]


@pytest.mark.quick
def test_a_class_that_reaches_nothing_has_only_the_fingerprint_of_its_code():
    found = prints("log = [open]", "", "sees = ['income']", "log.append(math.e) or np.exp(super().next_labour(h))")
    assert (found["state"], found["doubt"]) == ("", "")


# With full depreciation, the net return is α / (1 − ĉ) − 1.
STILL = {
    "behaviour.kind": "rule", "economy.technology.volatility": 0, "simulation.periods": 40, "simulation.burn-in": 25
}


def test_a_sweep_is_reused_until_a_variable_changes():
    class Rule(oikos.Behaviour):
        def consumption_fraction(self, households):
            return share

    share = 0.4
    table = oikos.sweep("rbc-textbook", STILL, plugins=[Rule]).runs[0].folder / "aggregates.csv"
    made = table.stat().st_mtime_ns
    oikos.sweep("rbc-textbook", STILL, plugins=[Rule])
    assert table.stat().st_mtime_ns == made
    share = 0.7
    with pytest.raises(oikos.BadInputError, match="The plug-in rule has changed"):
        oikos.sweep("rbc-textbook", STILL, plugins=[Rule])


def test_a_file_is_refused_once_a_module_that_it_imports_has_changed():
    Path("rule.py").write_text("import helper, oikos" + RULE.format("", "", "helper.share"))
    Path("helper.py").write_text("share = 0.4")
    oikos.sweep("rbc-textbook", STILL, plugins=["rule.py"])
    Path("helper.py").write_text("share = 0.7")
    with pytest.raises(oikos.BadInputError, match="The plug-in rule has changed"):
        oikos.sweep("rbc-textbook", STILL, plugins=["rule.py"])


class Reading(oikos.Behaviour):
    name = "rule"

    def configure(self, parameters):
        self.share = float(Path("share").read_text()) + parameters.number("more", 0, -1, 1)

    def consumption_fraction(self, households):
        return self.share


def test_a_sweep_of_a_class_that_reads_a_file_is_made_again_with_its_earlier_rows():
    for share, more in (("0.2", 0), ("0.4", 0.3)):
        Path("share").write_text(share)
        sweep = oikos.sweep("rbc-textbook", STILL, vary={"behaviour.more": [more]}, plugins=[Reading], out="swept")
    assert list(sweep.table().net_return) == pytest.approx([0.2, -0.4], abs=1e-8)
    assert oikos.open("swept/set-aside-1/more=0,seed=1").summary["net_return"] == pytest.approx(-0.55)


def test_a_run_that_reads_a_file_resumes_from_its_start():
    Path("Rule.java").write_text("""
import dev.oikos.behaviour.*;
import java.nio.file.*;
public class Rule implements Behaviour {
  private final double share;
  Rule() throws Exception { share = Double.parseDouble(Files.readString(Path.of("share"))); }
  public double consumptionFraction(Household household) { return share; }
}""")
    for plugin, out in ((Reading, "python"), ("Rule.java", "java")):
        Path("share").write_text("0.4")
        oikos.run("rbc-textbook", STILL, plugins=[plugin], out=out)
        Path(out, "summary.json").unlink()
        Path("share").write_text("0.7")
        assert oikos.resume(out, plugins=[plugin]).summary["net_return"] == pytest.approx(0.2, abs=1e-8)
        assert Path(out, "set-aside-1/aggregates.csv").exists()


def test_a_calibration_of_such_a_class_starts_again():
    question = {"free": {"behaviour.more": (0, 0.4)}, "targets": {"net_return": 0.2}, "plugins": [Reading]}
    for share in (0.4, 0.5):
        Path("share").write_text(str(share))
        fit = oikos.calibrate("rbc-textbook", STILL, **question)
        assert fit.values["behaviour.more"] == pytest.approx(0.7 - share, abs=0.001)
