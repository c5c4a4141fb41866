"""Builds the wheel: the Python package, with the launcher and the jars inside it.

Maven runs this file as a script once it has made the jar. pip uses it as the build backend, and it then runs Maven. It
needs nothing beyond Python itself, so that neither has anything more to download.
"""

import base64
import hashlib
import os
import shutil
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
import zipfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]

# Only the optional dl4j engine has native code. Without it, one wheel serves every platform.
PLATFORMS = ("-linux-", "-macosx-", "-windows-")

METADATA = """Metadata-Version: 2.1
Name: oikos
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


def contents(build: Path, version: str) -> Iterator[tuple[str, bytes]]:
    """Each file of the wheel but its record, given a folder with Maven's jar and the list of its libraries."""
    package = ROOT / "src/main/python/oikos"
    for file in sorted([*package.glob("*.py"), package / "py.typed"]):
        yield "oikos/" + file.name, file.read_bytes()
    for name in ("oikos", "config/jvm.options"):
        yield "oikos/_home/" + name, (ROOT / name).read_bytes().replace(b"\r\n", b"\n")
    libraries = map(Path, (build / "classpath").read_text().strip().split(os.pathsep))
    for jar in (build / f"oikos-{version}.jar", *libraries):
        if not any(platform in jar.name for platform in PLATFORMS):
            yield "oikos/_home/lib/" + jar.name, jar.read_bytes()
    about = f"oikos-{version}.dist-info/"
    for name in ("LICENSE", "NOTICE"):
        yield about + name, (ROOT / name).read_bytes()
    yield about + "METADATA", METADATA.format(version=version, description=from_pom("description")).encode()
    yield about + "WHEEL", WHEEL.encode()
    yield about + "entry_points.txt", b"[console_scripts]\noikos = oikos.__main__:main\n"


def write_wheel(build: Path, folder: Path) -> str:
    version = from_pom("version")
    name, record_name = f"oikos-{version}-py3-none-any.whl", f"oikos-{version}.dist-info/RECORD"
    record = ""
    with zipfile.ZipFile(folder / name, "w") as wheel:
        for path, content in contents(build, version):
            wheel.writestr(path, content, zipfile.ZIP_STORED if path.endswith(".jar") else zipfile.ZIP_DEFLATED)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
            record += f"{path},sha256={digest},{len(content)}\n"
        wheel.writestr(record_name, record + record_name + ",,\n")
    return name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The hook that pip calls."""
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit("Building Oikos from its source needs Maven (mvn). A wheel that is already built needs only a JDK.")
    subprocess.run([maven, "-B", "-q", "-Dquick", "package"], cwd=ROOT, check=True)
    return write_wheel(ROOT / "target/quick", Path(wheel_directory))


if __name__ == "__main__":
    print("Made", write_wheel(Path(sys.argv[1]), Path(sys.argv[1])))
