"""Builds the wheel, which is the Python package with the launcher and the jars inside it, and the sdist.

Maven runs this file as a script once it has made the jar. pip uses it as the build backend, and it then runs Maven. It
needs nothing beyond Python itself, so that neither has anything more to download.
"""

import base64
import hashlib
import io
import os
import shutil
import subprocess
import sys
import tarfile
import xml.etree.ElementTree as ElementTree
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]

# Only the optional dl4j engine has native code. Without it, one wheel serves every platform.
PLATFORMS = ("-linux-", "-macosx-", "-windows-")

# These are all that the wheel is built from.
SOURCES = "pyproject.toml pom.xml .mvn oikos README.md LICENSE NOTICE config src/main src/dist".split()

METADATA = """Metadata-Version: 2.2
Name: oikos-abm
Version: {version}
Summary: {description}
License: Apache-2.0
Requires-Python: >=3.10
Requires-Dist: numpy
Requires-Dist: pandas
Provides-Extra: pettingzoo
Requires-Dist: pettingzoo; extra == "pettingzoo"
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: oikos\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def from_pom(key: str) -> str:
    return ElementTree.parse(ROOT / "pom.xml").findtext("{http://maven.apache.org/POM/4.0.0}" + key, "")


VERSION = from_pom("version")
STEM = f"oikos_abm-{VERSION}"


def metadata() -> bytes:
    return METADATA.format(version=VERSION, description=from_pom("description")).encode()


def package_files(build: Path) -> Iterator[tuple[str, bytes]]:
    """The files that a wheel installs, given a folder with Maven's jar and the list of its libraries."""
    package = ROOT / "src/main/python/oikos"
    for file in sorted([*package.glob("*.py"), package / "py.typed"]):
        yield "oikos/" + file.name, file.read_bytes()
    for name in ("oikos", "config/jvm.options"):
        yield "oikos/_home/" + name, (ROOT / name).read_bytes().replace(b"\r\n", b"\n")
    libraries = map(Path, (build / "classpath").read_text().strip().split(os.pathsep))
    for jar in (build / f"oikos-{VERSION}.jar", *libraries):
        if not any(platform in jar.name for platform in PLATFORMS):
            yield "oikos/_home/lib/" + jar.name, jar.read_bytes()


def write_wheel(files: Iterable[tuple[str, bytes]], folder: Path) -> str:
    about = {
        **{name: (ROOT / name).read_bytes() for name in ("LICENSE", "NOTICE")},
        "METADATA": metadata(),
        "WHEEL": WHEEL.encode(),
        "entry_points.txt": b"[console_scripts]\noikos = oikos.__main__:main\n",
    }
    name, record_name = f"{STEM}-py3-none-any.whl", f"{STEM}.dist-info/RECORD"
    record = ""
    with zipfile.ZipFile(folder / name, "w") as wheel:
        for path, content in (*files, *((f"{STEM}.dist-info/{key}", value) for key, value in about.items())):
            wheel.writestr(path, content, zipfile.ZIP_STORED if path.endswith(".jar") else zipfile.ZIP_DEFLATED)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
            record += f"{path},sha256={digest},{len(content)}\n"
        wheel.writestr(record_name, record + record_name + ",,\n")
    return name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The hook of `pip install`."""
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit("Building Oikos from its source needs Maven (mvn). A wheel that is already built needs only a JDK.")
    subprocess.run([maven, "-B", "-q", "-Dquick", "package"], cwd=ROOT, check=True)
    return write_wheel(package_files(ROOT / "target/quick"), Path(wheel_directory))


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The hook of `pip install -e`. The checkout's launcher builds the Java code whenever that has changed."""
    return write_wheel([("oikos_abm.pth", os.fsencode(ROOT / "src/main/python") + b"\n")], Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The hook that packs the sources."""
    def without_litter(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
        entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
        return None if entry.name.endswith("/__pycache__") else entry

    with tarfile.open(Path(sdist_directory, f"{STEM}.tar.gz"), "w:gz") as sdist:
        for name in SOURCES:
            sdist.add(ROOT / name, f"{STEM}/{name}", filter=without_litter)
        about = tarfile.TarInfo(f"{STEM}/PKG-INFO")
        about.size = len(metadata())
        sdist.addfile(about, io.BytesIO(metadata()))
    return f"{STEM}.tar.gz"


if __name__ == "__main__":
    print("Made", write_wheel(package_files(Path(sys.argv[1])), Path(sys.argv[1])))
