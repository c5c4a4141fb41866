import math
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, SHORT, tables
from copies import FixedCopy

import oikos


@pytest.mark.quick
def test_settings_and_tables_reach_the_run_and_come_back_exactly():
    people = pd.DataFrame({"id": ["007", "NA x", "=1+1"], "initial_capital": [1 / 3, 2.0, 1e-7], "type": list("aab")})
    links = pd.DataFrame({"who": ["007", "NA x"], "whom": ["NA x", "=1+1"]})
    settings = {
        "population.file": {"rescale": False, "types": {"b": {"behaviour": {"kind": "fixed"}}}},
        "behaviour.wait": np.int64(3),
        "events": [{"period": 0, "scale": "technology", "by": np.float64(2)}],
        **SHORT,
    }
    run = oikos.run("imitation", settings, seed=5, out="a run", population=people, links=links)
    first = run.table("aggregates").iloc[0]
    assert first.mean_capital == pytest.approx(people.initial_capital.mean(), rel=1e-15)
    assert first.output == pytest.approx(2 * math.sqrt(first.aggregate_capital), rel=1e-15)
    assert list(run.table("ids").id) == list(people.id)
    assert [each["behaviour"] for each in run.summary["types"]] == ["imitator", "fixed"]
    assert (run.summary["seed"], run.grade) == (5, "not-learned")
    assert oikos.open("a run").summary == run.summary
    assert "&lt;html" in run._repr_html_()
    with pytest.raises(oikos.BadInputError, match="It has: accuracy, aggregates"):
        run.table("aggregate")


def test_bad_input_raises_oikos_own_message():
    with pytest.raises(oikos.BadInputError, match="unknown key preferences.discont.*discount"):
        oikos.run("ks", {"preferences.discont": 0.9})
    with pytest.raises(oikos.BadInputError, match="Unknown option"):
        oikos.run("ks", options=["--fast"])
    with pytest.raises(oikos.BadInputError, match="not an instance"):
        oikos.run("ks", plugins=[FixedCopy()])
    with pytest.raises(oikos.BadInputError, match="holds no run"):
        oikos.open(".")
    assert not Path("runs").exists()


@pytest.mark.optimised
def test_solve_gives_the_equilibrium():
    assert oikos.solve("aiyagari").summary["mean_aggregate_capital"] == pytest.approx(8.00, abs=0.01)


def test_an_interrupt_stops_a_solve_and_leaves_no_folder(monkeypatch):
    def interrupt(self, text, share):
        monkeypatch.setattr("oikos._progress.Progress.show", lambda *_: None)
        assert text.startswith("Solving")
        raise KeyboardInterrupt

    out = Path("exact")
    events = [{"period": 10 + 2 * n, "set": "government.pension", "to": 0.39 - n / 200} for n in range(20)]
    monkeypatch.setattr("oikos._progress.Progress.show", interrupt)
    with pytest.raises(KeyboardInterrupt):
        oikos.solve("life-cycle", {"events": events}, out=out)
    assert not out.exists()


def test_a_sweep_and_a_calibration_find_the_closed_form():
    # With full depreciation, K / Y is the share that is saved, so the net return is α / (1 − ĉ) − 1.
    still = {"behaviour.kind": "fixed-copy", "economy.technology.volatility": 0, **SHORT, "simulation.burn-in": 25}
    key = "behaviour.consumption-fraction"
    sweep = oikos.sweep("rbc-textbook", still, vary={key: np.array([0.4, 0.7])}, plugins=[FixedCopy])
    assert list(sweep.table().net_return) == pytest.approx([-0.4, 0.2], abs=1e-8)
    assert [run.summary["net_return"] for run in oikos.open(sweep.folder).runs] == list(sweep.table().net_return)

    fit = oikos.calibrate(
        "rbc-textbook", {**still, key: 0.6}, free={key: (0.3, 0.8)}, targets={"net_return": 0.2}, plugins=[FixedCopy]
    )
    assert fit.values == pytest.approx({key: 0.7}, abs=0.001)
    assert oikos.open(fit.folder).run.summary["net_return"] == pytest.approx(0.2, rel=0.01)


@pytest.mark.skipif(sys.platform != "linux", reason="it looks for processes under /proc")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_python_that_is_stopped_leaves_no_process_and_a_run_that_resumes(stop):
    settings = {"behaviour.kind": "fixed-copy", "simulation.periods": 300, "population.size": 50}
    script = f"""
import oikos, signal
from copies import FixedCopy
signal.signal(signal.SIGINT, signal.default_int_handler)
oikos.run("ks", {settings}, out="stopped", plugins=[FixedCopy], options=["--pace=2"])
"""
    Path("copies.py").write_text((ROOT / "src/test/python/copies.py").read_text())
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True) as python:
        while not Path("stopped/aggregates.csv").exists():
            assert python.poll() is None, python.stderr.read()
            time.sleep(0.05)
        [jvm] = Path(f"/proc/{python.pid}/task/{python.pid}/children").read_text().split()
        python.send_signal(stop)
        said = python.stderr.read()
    if stop == signal.SIGINT:
        assert "KeyboardInterrupt" in said and "oikos.resume(" in said
        assert not Path("/proc", jvm).exists() and list(Path("stopped/checkpoint").iterdir())
    for _ in range(2400):
        if not Path("/proc", jvm, "exe").exists():
            break
        time.sleep(0.05)
    assert not Path("/proc", jvm, "exe").exists()

    class Edited(FixedCopy):
        name = "fixed-copy"

        def next_labour(self, households):
            return 0.5

    if stop == signal.SIGINT:
        with pytest.raises(oikos.BadInputError, match="fixed-copy"):
            oikos.resume("stopped", plugins=[Edited])
    resumed = oikos.resume("stopped", plugins=[FixedCopy])
    assert tables(resumed) == tables(oikos.run("ks", {**settings, "behaviour.kind": "fixed"}))


def test_a_calibration_gives_its_cautions_and_its_grade():
    settings = {"behaviour.kind": "fixed", "economy.technology.volatility": 0, **SHORT}
    free = {"behaviour.consumption-fraction": (0.3, 0.8)}
    with pytest.warns(UserWarning, match="lies at a bound of behaviour.consumption-fraction"):
        fit = oikos.calibrate("rbc-textbook", settings, free=free, maximise="net_return")
    assert fit.grade == "not-learned"
    assert "graded not-learned" in repr(fit) and "lies at a bound" in repr(oikos.open(fit.folder))
