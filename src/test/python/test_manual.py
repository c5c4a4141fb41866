import re
import runpy

import pytest
from conftest import ROOT, SHORT, tables

import oikos

EXAMPLES = ROOT / "docs/examples"


@pytest.mark.parametrize(
    "name, page", [("cautious.py", "python.md"), ("ppo.py", "environment.md"), ("sac.py", "environment.md")]
)
@pytest.mark.quick
def test_the_manual_quotes_its_examples(name, page):
    assert (EXAMPLES / name).read_text() in (ROOT / "docs" / page).read_text()


def test_the_cautious_examples_agree():
    settings = {"behaviour": {"kind": "cautious", "fear": 3}, **SHORT}
    python, java = (oikos.run("ks", settings, plugins=[EXAMPLES / name]) for name in ("cautious.py", "Cautious.java"))
    assert tables(python) == tables(java)
    assert python.summary["types"] == java.summary["types"]
    gap = f"the policy .*cautious.* is off by {100 * python.summary['types'][0]['policy_gap']:.0f}%"
    page = (python.folder / "report.html").read_text()
    assert re.search(gap, re.findall('<p class="verdict.*?</p>', page)[0])


@pytest.mark.optimised
def test_the_notebook_runs_and_shows_a_progress_bar_and_a_report():
    nbclient = pytest.importorskip("nbclient", reason="nbclient cannot be imported")
    pytest.importorskip("ipykernel", reason="ipykernel cannot be imported")
    import nbformat

    notebook = nbformat.read(EXAMPLES / "tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=None, startup_timeout=600).execute()
    outputs = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
    assert [each.output_type for each in outputs[0]] == ["display_data", "execute_result"]
    assert outputs[0][1].data["text/html"].startswith("<iframe srcdoc=")
    assert outputs[1][0].text.split()[0] in ("good", "fair")
    assert re.search(r"thrifty +0\.\d+ +0\.\d+", outputs[2][-1].data["text/plain"])


def test_the_ppo_example_trains_and_is_graded(tmp_path, capsys):
    pytest.importorskip("stable_baselines3", reason="Stable-Baselines3 cannot be imported")
    pytest.importorskip("supersuit", reason="SuperSuit cannot be imported")
    brief = tmp_path / "ppo.py"
    brief.write_text((EXAMPLES / "ppo.py").read_text().replace("5_000", "600"))
    runpy.run_path(str(brief), run_name="__main__")
    before, after = map(float, re.findall(r"policy gap (\d+\.\d)%", capsys.readouterr().out))
    assert after < before


def test_the_sac_example_trains_and_is_graded(tmp_path, capsys):
    pytest.importorskip("stable_baselines3", reason="Stable-Baselines3 cannot be imported")
    brief = tmp_path / "sac.py"
    brief.write_text((EXAMPLES / "sac.py").read_text().replace("20 * 20_000", "20 * 30"))
    runpy.run_path(str(brief))["economy"].close()
    assert re.search(r"policy gap \d+\.\d%, welfare loss \d+\.\d\d%", capsys.readouterr().out)
