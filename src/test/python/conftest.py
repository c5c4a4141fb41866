import os
import signal
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
SHORT = {"simulation.periods": 40, "simulation.burn-in": 10}
TIMEOUT_MINUTES = 10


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


@pytest.fixture(autouse=True)
def brief_jvm(request, monkeypatch):
    """Most runs here end before the JVM's optimising compiler has paid for itself, so they go without it."""
    if not request.node.get_closest_marker("optimised"):
        monkeypatch.setenv("OIKOS_JAVA_OPTS", "-XX:TieredStopAtLevel=1 " + os.getenv("OIKOS_JAVA_OPTS", ""))


@pytest.fixture(autouse=hasattr(signal, "SIGALRM"))
def timeout():
    """Fails a test that hangs, with the line at which it waits."""
    signal.signal(signal.SIGALRM, lambda *_: pytest.fail(f"timed out after {TIMEOUT_MINUTES} minutes"))
    signal.alarm(60 * TIMEOUT_MINUTES)
    yield
    signal.alarm(0)
