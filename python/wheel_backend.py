"""Builds the wheel (PEP 517): the package, with the native library and fgsim inside it.

Both are published from the checkout.
To reuse builds, set FLIGHTGUIDANCE_NATIVE_DIR and FLIGHTGUIDANCE_FGSIM_DIR to their folders.
"""

import base64
import hashlib
import os
import shutil
import subprocess
import sysconfig
import tempfile
import tomllib
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
PACKAGE = "flightguidance"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    version = _version()
    tag = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    name = f"{PACKAGE}-{version}-{tag}.whl"
    info = f"{PACKAGE}-{version}.dist-info"
    with tempfile.TemporaryDirectory() as work:
        native = _published("FLIGHTGUIDANCE_NATIVE_DIR", "src/FlightGuidance.Native", Path(work), "--use-current-runtime")
        fgsim = _published("FLIGHTGUIDANCE_FGSIM_DIR", "sim/FlightGuidance.Cli", Path(work), "-p:UseAppHost=false")
        files = dict(_files(HERE / PACKAGE, PACKAGE))
        files.update(_files(native, f"{PACKAGE}/native"))
        files.update(_files(fgsim, f"{PACKAGE}/fgsim"))
    files.update(_files(CHECKOUT / "notices", f"{info}/licenses/notices"))
    for licence in ("LICENSE", "THIRD-PARTY-NOTICES.md"):
        files[f"{info}/licenses/{licence}"] = (CHECKOUT / licence).read_bytes()
    files[f"{info}/METADATA"] = _metadata(version).encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: {PACKAGE}\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = "".join(f"{path},sha256={_digest(content)},{len(content)}\n" for path, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    with zipfile.ZipFile(Path(wheel_directory) / name, "w", zipfile.ZIP_DEFLATED) as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    """Lets pip find a missing dependency before the minutes that compiling takes."""
    info = Path(metadata_directory) / f"{PACKAGE}-{_version()}.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(_metadata(_version()), encoding="utf-8")
    return info.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise RuntimeError("The package is built from a whole checkout, so it has no source distribution. Build a wheel.")


def _version() -> str:
    properties = CHECKOUT / "Directory.Build.props"
    if not properties.is_file():
        raise RuntimeError(f"{HERE} must lie in a checkout of FlightGuidance, from which the flight code is built.")
    return ElementTree.parse(properties).findtext(".//Version", "")


def _metadata(version: str) -> str:
    project = tomllib.loads((HERE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    fields = [
        ("Metadata-Version", "2.1"),
        ("Name", project["name"]),
        ("Version", version),
        ("Summary", project["description"]),
        ("License", project["license"]["text"]),
        ("Requires-Python", project["requires-python"]),
        *(("Requires-Dist", needed) for needed in project["dependencies"]),
    ]
    return "".join(f"{field}: {value}\n" for field, value in fields)


def _published(variable: str, project: str, work: Path, option: str) -> Path:
    if given := os.environ.get(variable):
        if not Path(given).is_dir():
            raise RuntimeError(f"{variable} is {given}, which is not a folder.")
        return Path(given)
    if not (dotnet := shutil.which("dotnet")):
        raise RuntimeError("Building the package needs the .NET 10 SDK, and dotnet is not on the PATH.")
    output = work / Path(project).name
    subprocess.run(
        [dotnet, "publish", project, "-c", "Release", option, "--artifacts-path", work / "build", "--output", output,
         "--disable-build-servers"],
        cwd=CHECKOUT,
        check=True,
    )
    return output


def _files(folder: Path, prefix: str) -> Iterator[tuple[str, bytes]]:
    for path in sorted(folder.rglob("*")):
        if path.is_file() and path.suffix not in (".pyc", ".pdb", ".dbg", ".xml"):
            yield f"{prefix}/{path.relative_to(folder).as_posix()}", path.read_bytes()


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
