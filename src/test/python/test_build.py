import runpy
import shutil
import zipfile
from pathlib import Path

from conftest import ROOT

BACKEND = "src/dist/python/wheel_backend.py"


def test_the_sdist_holds_the_sources_and_can_be_installed_as_editable(tmp_path):
    sdist = runpy.run_path(str(ROOT / BACKEND))["build_sdist"](".")
    shutil.unpack_archive(sdist)
    sources = tmp_path.resolve() / sdist.removesuffix(".tar.gz")
    assert "Name: oikos-abm\n" in (sources / "PKG-INFO").read_text()
    assert len([*sources.rglob("*.java")]) == len([*(ROOT / "src/main").rglob("*.java")])
    with zipfile.ZipFile(runpy.run_path(str(sources / BACKEND))["build_editable"](".")) as wheel:
        assert wheel.read(f"{sources.name}.dist-info/METADATA") == (sources / "PKG-INFO").read_bytes()
        assert Path(wheel.read("oikos_abm.pth").decode().strip(), "oikos/__init__.py").is_file()
