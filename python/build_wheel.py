"""The build backend (PEP 517). It needs no other package, so the wheel builds with no index.

The library is published from the C# projects with the .NET SDK, unless LCDEMU_LIBRARY names one that is built already.
"""

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from collections.abc import Iterable
from pathlib import Path

_HERE = Path(__file__).resolve().parent

# A source distribution carries the part of the repository that the build needs.
_ROOT = _HERE / "repository" if (_HERE / "repository").is_dir() else _HERE.parent
_PROJECTS = ("Timing", "Core", "Bus", "Traces", "Reports", "Testing", "Runs", "Processors", "Native")
_MANUAL = "docs/python.md"
_LICENSES = ("LICENSE", "THIRD-PARTY-NOTICES.txt")

_ENTRY_POINTS = "[pytest11]\nlcdemu = lcdemu._plugin\n"


def _version() -> str:
    version: str = re.findall("<Version>(.+)</Version>", (_ROOT / "Directory.Build.props").read_text())[0]
    return version


def _metadata() -> bytes:
    return f"""\
Metadata-Version: 2.2
Name: lcdemu
Version: {_version()}
Summary: Checks Raspberry Pi, MicroPython and CircuitPython drivers for character LCDs against the datasheets
License: MIT
Classifier: Framework :: Pytest
Classifier: Typing :: Typed
Requires-Python: >=3.10
Description-Content-Type: text/markdown

""".encode() + (_ROOT / _MANUAL).read_bytes()


def _sources(folder: Path) -> list[Path]:
    files = (file for file in folder.rglob("*") if file.is_file())
    return sorted(file for file in files if {"bin", "obj", "__pycache__"}.isdisjoint(file.relative_to(folder).parts))


def _library(scratch: Path) -> Path:
    if built := os.environ.get("LCDEMU_LIBRARY"):
        if not Path(built).is_file():
            raise SystemExit(f"LCDEMU_LIBRARY names {built}, which is not a file. Give an absolute path.")
        return Path(built)
    dotnet = shutil.which("dotnet") or shutil.which("dotnet", path=os.environ.get("DOTNET_ROOT", ""))
    if dotnet is None:
        raise SystemExit("Building liblcdemu needs the .NET SDK, 10 or later, and `dotnet` is not on PATH.")
    command = [
        dotnet, "publish", "Emulator.Native.csproj", "--use-current-runtime", "--configuration", "Release", "--output", str(scratch),
        "--artifacts-path", str(scratch / "dotnet"), "--disable-build-servers", "--nologo", "--verbosity", "quiet", "-p:RunAnalyzers=false",
    ]
    if subprocess.run(command, cwd=_ROOT / "Emulator.Native").returncode != 0:
        raise SystemExit("Publishing liblcdemu failed. It needs a C compiler and zlib's headers besides the .NET SDK.")
    return next(file for file in scratch.glob("liblcdemu.*") if file.suffix in (".so", ".dylib", ".dll"))


def _platform(library: Path) -> str:
    """On Linux with glibc it is manylinux (PEP 600), for the newest symbol version that the library needs."""
    platform = re.sub("[-.]", "_", sysconfig.get_platform())
    # The versions are among the strings of the ELF file. One too many could only make the tag stricter.
    needed = [(int(major), int(minor)) for major, minor in re.findall(rb"\0GLIBC_(\d+)\.(\d+)", library.read_bytes())]
    return platform.replace("linux", "manylinux_{}_{}".format(*max(needed))) if needed else platform


def _named(files: Iterable[Path], base: Path, prefix: str = "") -> dict[str, bytes]:
    return {prefix + file.relative_to(base).as_posix(): file.read_bytes() for file in files}


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    info = f"lcdemu-{_version()}.dist-info"
    files = _named(_sources(_HERE / "lcdemu"), _HERE)
    with tempfile.TemporaryDirectory() as scratch:
        library = _library(Path(scratch))
        files["lcdemu/liblcdemu" + library.suffix] = library.read_bytes()
        tag = "py3-none-" + _platform(library)
        files |= _named(library.parent.glob("licenses/dotnet/*"), library.parent, f"{info}/")
    files |= _named((_ROOT / name for name in _LICENSES), _ROOT, f"{info}/licenses/")
    files[f"{info}/METADATA"] = _metadata()
    files[f"{info}/entry_points.txt"] = _ENTRY_POINTS.encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: lcdemu\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/RECORD"] = ("".join(_record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n").encode()
    name = f"lcdemu-{_version()}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    engine = [file for project in _PROJECTS for file in _sources(_ROOT / f"Emulator.{project}")]
    shared = [*_ROOT.glob("*.props"), *(_ROOT / name for name in ("global.json", ".editorconfig", "README.md", *_LICENSES, _MANUAL))]
    files = {
        "PKG-INFO": _metadata(),
        **_named([_HERE / "pyproject.toml", _HERE / "build_wheel.py", *_sources(_HERE / "lcdemu")], _HERE),
        **_named(engine + shared, _ROOT, "repository/"),
    }
    stem = f"lcdemu-{_version()}"
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive:
        for path, content in files.items():
            entry = tarfile.TarInfo(f"{stem}/{path}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return f"{stem}.tar.gz"
