"""Tests of the release in the folder that LCDEMU_RELEASE names, used as its users would."""

import os
import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
RELEASE = Path(os.environ.get("LCDEMU_RELEASE", ROOT / "artifacts/release")).resolve()
VERSION = (ROOT / "Directory.Build.props").read_text().split("<Version>")[1].split("<")[0]

Result = subprocess.CompletedProcess[bytes]


def run(*command: object, cwd: Path = ROOT, env: Mapping[str, str] | None = None, code: int | None = 0) -> Result:
    """Requires the exit code, unless that is None."""
    done = subprocess.run([str(word) for word in command], cwd=cwd, env=env, stdin=subprocess.DEVNULL, capture_output=True, timeout=600)
    assert code in (None, done.returncode), (done.stdout + done.stderr).decode(errors="replace")
    return done


def unpack(name: str, folder: Path) -> Path:
    """Returns the archive's one top folder."""
    shutil.unpack_archive(RELEASE / name, folder)
    return folder / name.removesuffix(".zip").removesuffix(".tar.gz")


@pytest.fixture(scope="session")
def linux(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return unpack(f"lcdemu-{VERSION}-linux-x64.tar.gz", tmp_path_factory.mktemp("linux")) / "lcdemu"
