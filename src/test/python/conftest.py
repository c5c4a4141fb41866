import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
SHORT = {"simulation.periods": 40, "simulation.burn-in": 10}


def tables(run):
    """The bytes of each of a run's tables."""
    return {name: (run.folder / f"{name}.csv").read_bytes() for name in run.tables}


def children():
    """The processes that this one has started, and that have not been waited for."""
    return [pid for task in Path("/proc/self/task").iterdir() for pid in (task / "children").read_text().split()]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Each test works in a folder of its own, and must leave no process behind."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(ROOT / "src/main/python"), os.getenv("PYTHONPATH", "")]))
    yield
    if Path(f"/proc/self/task/{os.getpid()}/children").exists():
        assert children() == []
