"""What ./release does to the folder that it is given. Its build is cut short by a dotnet that fails."""

import os
from pathlib import Path

import pytest
from conftest import ROOT, run

REFUSED, BUILD_FAILED = 2, 7


@pytest.fixture
def earlier(tmp_path: Path) -> Path:
    folder = tmp_path / "releases/the last"
    folder.mkdir(parents=True)
    for name in ("lcdemu-1.0.0.tar.gz", "LcdEmu.Bus.1.0.0.nupkg"):
        (folder / name).write_text(name)
    run("sh", "-c", "sha256sum -- * >SHA256SUMS", cwd=folder)
    return folder


def release_into(folder: Path, tmp_path: Path, code: int) -> str:
    """Requires that nothing in or beside the folder changes, and returns the errors."""
    def contents() -> dict[Path, bytes | None]:
        return {path: path.read_bytes() if path.is_file() else None for path in folder.parent.rglob("*")}

    (tmp_path / "dotnet").write_text(f"#!/bin/sh\nexit {BUILD_FAILED}\n")
    (tmp_path / "dotnet").chmod(0o755)
    before = contents()
    done = run(ROOT / "release", folder, env={**os.environ, "PATH": f"{tmp_path}:{os.environ['PATH']}"}, code=code)
    assert contents() == before
    return done.stderr.decode()


def test_an_earlier_release_is_accepted_and_outlives_a_failed_build(earlier: Path, tmp_path: Path) -> None:
    release_into(earlier, tmp_path, BUILD_FAILED)


@pytest.mark.parametrize("name", ["lcdemu.toml", "lcdemu-1.0.0.tar.gz.sig", "lcdemu-1.0.0.tar.gz", ".notes"])
def test_a_file_that_the_user_has_added_or_changed_is_refused(name: str, earlier: Path, tmp_path: Path) -> None:
    (earlier / name).write_text("mine")

    assert f"{earlier / name} is not" in release_into(earlier, tmp_path, REFUSED)


def test_another_programs_release_is_refused(earlier: Path, tmp_path: Path) -> None:
    run("sh", "-c", "rm -- * && echo mine >other.zip && sha256sum -- * >SHA256SUMS", cwd=earlier)

    release_into(earlier, tmp_path, REFUSED)
