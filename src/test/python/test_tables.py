"""DataFrames reach Oikos whole, and leave nothing behind."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import SHORT

import oikos
from oikos._settings import Request

FIXED = {"behaviour.kind": "fixed", **SHORT}
PEOPLE = pd.DataFrame({"initial_capital": [1.0] * 20 + [100.0] * 20, "Weight": [99.0] * 20 + [1.0] * 20, "pay": 1.0})
PEOPLE["name"] = "Ada"


def handed(settings=None, scenario="ks", further=(), **tables):
    """The columns that are chosen, by their keys, and the lines of the file."""
    given = Request(scenario, settings, **tables).arguments(Path("tables"), further)[1:]
    keys = dict(each.removeprefix("--set=").split("=", 1) for each in given)
    file = Path(keys.get("neighbours.path") or keys["population.file.path"])
    assert os.name != "posix" or file.stat().st_mode & 0o077 == 0
    chosen = {key.rpartition(".")[2]: json.loads(value) for key, value in keys.items() if value.startswith('"')}
    return chosen, file.read_text().splitlines()


def test_weights_count_in_any_case_and_beside_a_named_column():
    run = oikos.run("ks", {**FIXED, "population.file.columns.labour-productivity": "pay"}, population=PEOPLE)
    assert run.table("distribution")["top1_capital"][0] == pytest.approx(0.5, abs=0.01)


@pytest.mark.quick
def test_only_the_columns_in_use_are_written_wherever_they_are_named():
    usual, all_three = "initial_capital,Weight", "initial_capital,Weight,pay"
    Path("own.conf").write_text("extends = ks\npopulation.file.columns {\n  age = PAY  # not the name\n}")
    assert handed(population=PEOPLE)[1][0] == usual
    assert handed({"events": [{"type": "name"}], "life.table.columns.age": "pay"}, population=PEOPLE)[1][0] == usual
    assert handed({"population.file": "{columns {age = pay}}"}, population=PEOPLE)[1][0] == all_three
    assert handed(scenario="own.conf", population=PEOPLE)[1][0] == all_three
    assert handed(further=["--set=population.file.columns.age=pay"], population=PEOPLE)[1][0] == all_three
    assert handed({"population.file.columns.weight": None}, population=PEOPLE)[1][0] == "initial_capital"
    assert handed({"population.file.columns.age": "Weight"}, population=PEOPLE)[0].keys() == {"initial-capital"}
    with pytest.raises(oikos.BadInputError, match="no column wage.*It has: initial_capital, Weight, pay, name"):
        handed({"population.file.columns.age": "wage"}, population=PEOPLE)
    with pytest.raises(oikos.BadInputError, match="could each be weight"):
        handed(population=PEOPLE.assign(WEIGHT=1))


@pytest.mark.quick
def test_a_label_is_quoted_and_a_missing_value_is_not():
    people = pd.DataFrame({"type": ["NA", None, 'a,"b'], "weight": np.float32([0.1, np.nan, 2])})
    people.index = pd.Index([7, 8, 9], name="Age")
    assert handed(population=people)[1] == ["Age,type,weight", '7,"NA",0.1', "8,NA,NA", '9,"a,""b",2.0']


def test_na_is_a_type_and_an_id_and_none_is_missing():
    people = pd.DataFrame({"ID": ["NA", "b", "c"], "type": ["NA", "EU", None]})
    links = pd.DataFrame([["NA", "b"], ["b", "NA"]])
    run = oikos.run("imitation", {"population.file.missing": "drop", **SHORT}, population=people, links=links)
    assert [each["name"] for each in run.summary["types"]] == ["EU", "NA"]
    assert list(run.table("ids").id) == ["b", "NA"]


def test_a_column_of_flags_says_which_pairs_are_linked():
    pairs = pd.DataFrame([(a, b, b == (a + 1) % 4) for a in range(4) for b in range(4)], columns=["from", "to", "tie"])
    given = {"population": pd.DataFrame({"id": range(4)}), "links": pairs}
    with pytest.raises(oikos.BadInputError, match="neighbours.keep"):
        oikos.run("imitation", SHORT, **given)
    words = pd.DataFrame({"from": [0, 2], "to": [1, 3], "tie": ["Yes", "No"], "name": "Ada"})
    assert handed(links=words)[1][0] == "from,to,tie"
    assert handed({"neighbours.keep": "all"}, links=words)[1][0] == "from,to"
    assert len(oikos.run("imitation", {"neighbours.keep": "tie", **SHORT}, **given).table("network")) == 4


@pytest.mark.quick
def test_the_ends_of_links_may_be_in_the_index_and_are_never_weights():
    links = pd.DataFrame({"source": [0, 0, 1], "target": [1, 2, 3], "weight": [4, 3, 1]})
    for frame in (links, links.set_index("source"), links.set_index(["source", "target"]), links[["target", "source"]]):
        assert handed(links=frame)[0] == {"from": "source", "to": "target"}
        assert "weight" not in handed(links=frame)[1][0]
    plain = links.set_axis(["a", "b", "n"], axis=1)
    assert handed(links=plain[["b", "a"]][1:])[0] == {"from": "b", "to": "a"}
    assert handed({"neighbours": {"from": "a", "to": "b"}}, links=plain.set_index("a"))[1][:2] == ["a,b", "0,1"]
    for frame in (plain.set_index("a"), links.set_index("source").rename_axis(None)):
        with pytest.raises(oikos.BadInputError, match="neighbours.from and neighbours.to"):
            handed(links=frame)


def test_nothing_is_left_outside_the_folder_which_is_found_again(monkeypatch):
    temporary = Path("temporary").resolve()
    temporary.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    with pytest.raises(oikos.BadInputError):
        oikos.sweep("ks", {"preferences.discont": 0.9}, population=PEOPLE)
    assert list(Path().rglob("*")) == [Path("temporary")]
    first, second, other = (oikos.sweep("ks", FIXED, population=each) for each in (PEOPLE, PEOPLE, PEOPLE[1:]))
    assert first.folder == second.folder != other.folder
    assert {*Path("runs").resolve().iterdir(), *temporary.iterdir()} == {first.folder, other.folder}
    for file in Path("runs").rglob("*.*"):
        assert file.is_dir() or (b'Ada"' not in file.read_bytes() and b"oikos-table" not in file.read_bytes())
    with pytest.raises(oikos.BadInputError, match="other settings or input files"):
        oikos.sweep("ks", FIXED, population=PEOPLE[1:], out=first.folder)


@pytest.mark.skipif(os.name != "posix", reason="only there is the folder removed after a kill")
def test_the_folder_goes_even_if_python_is_killed():
    script = """
import os, oikos._tables
with oikos._tables.private_folder() as folder:
    print(folder, flush=True)
    os.kill(os.getpid(), 9)
"""
    killed = subprocess.run([sys.executable, "-B", "-c", script], stdout=subprocess.PIPE, text=True)
    folder = Path(killed.stdout.strip())
    for _ in range(1200):
        if not folder.exists():
            break
        time.sleep(0.05)
    assert folder.name.startswith("oikos-") and not folder.exists()
