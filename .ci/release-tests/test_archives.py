"""The archives, the wheel and the recipes for CI, on a Linux that has no .NET."""

import hashlib
import os
import re
import shutil
import struct
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest
from conftest import RELEASE, ROOT, VERSION, run, unpack

C_SIDE = f"lcdemu-c-{VERSION}-linux-x64.tar.gz"
WHEEL = f"lcdemu-{VERSION}-py3-none-manylinux_2_34_x86_64.whl"


@pytest.fixture(scope="module")
def env(tmp_path_factory: pytest.TempPathFactory) -> dict[str, str]:
    """A new user's whole environment. The PATH has all of /usr/bin but dotnet."""
    home = tmp_path_factory.mktemp("home")
    (home / "bin").mkdir()
    for tool in Path("/usr/bin").iterdir():
        if tool.name not in ("dotnet", "dnx"):
            (home / "bin" / tool.name).symlink_to(tool)
    return {"HOME": str(home), "PATH": str(home / "bin")}


def test_the_checksums_cover_every_file() -> None:
    checked = run("sha256sum", "--check", "SHA256SUMS", cwd=RELEASE).stdout.decode().splitlines()

    assert sorted(checked) == sorted(f"{file.name}: OK" for file in RELEASE.iterdir() if file.name != "SHA256SUMS")


@pytest.mark.parametrize("name", [
    *(f"lcdemu-{VERSION}-{platform}.tar.gz" for platform in ("linux-x64", "linux-arm64", "osx-arm64")),
    f"lcdemu-{VERSION}-win-x64.zip", C_SIDE, f"lcdemu-web-{VERSION}.zip", WHEEL,
])
def test_each_archive_has_the_licences(name: str) -> None:
    listing = run(*(("tar", "-tf") if name.endswith(".gz") else ("unzip", "-Z1")), RELEASE / name).stdout.decode()

    for file in ("LICENSE", "THIRD-PARTY-NOTICES.txt", "dotnet/LICENSE.TXT", "dotnet/THIRD-PARTY-NOTICES.TXT"):
        assert f"/licenses/{file}\n" in listing


def test_the_command_for_macos_has_a_signature_that_fits_it(tmp_path: Path) -> None:
    """Apple silicon runs nothing without one. The layouts are those of mach-o/loader.h and cs_blobs.h."""
    command = unpack(f"lcdemu-{VERSION}-osx-arm64.tar.gz", tmp_path) / "lcdemu"
    file = command.read_bytes()
    assert os.access(command, os.X_OK) and struct.unpack_from("<II", file) == (0xFEEDFACF, 0x0100000C)
    at = 32
    while struct.unpack_from("<I", file, at)[0] != 0x1D:  # LC_CODE_SIGNATURE
        at += struct.unpack_from("<I", file, at + 4)[0]
    start, size = struct.unpack_from("<II", file, at + 8)
    directory = start + struct.unpack_from(">I", file, start + 16)[0]
    magic, hashes, pages, limit, page_bits = struct.unpack_from(">I12xI8xII3xB", file, directory)

    assert (magic, limit, start + size) == (0xFADE0C02, start, len(file))
    signed, page = file[:limit], 1 << page_bits
    assert file[directory + hashes:][:32 * pages] == b"".join(hashlib.sha256(signed[at:at + page]).digest() for at in range(0, limit, page))


@pytest.mark.parametrize("line", ["check examples/clear-too-soon.vcd", "run examples/firmware/voltmeter.elf --for 1s"])
def test_the_command_for_arm64_agrees_under_qemu(line: str, linux: Path, env: dict[str, str], tmp_path: Path) -> None:
    command = unpack(f"lcdemu-{VERSION}-linux-arm64.tar.gz", tmp_path) / "lcdemu"
    # qemu-user does not see code that is written through a second mapping of its page.
    env = env | {"QEMU_LD_PREFIX": "/usr/aarch64-linux-gnu", "DOTNET_EnableWriteXorExecute": "0"}

    assert run("qemu-aarch64", command, *line.split(), env=env, code=1).stdout == run(linux, *line.split(), code=1).stdout


@pytest.mark.parametrize("example", ["c", "arduino", "avr", "sdks"])
def test_cmake_finds_the_c_side(example: str, env: dict[str, str], tmp_path: Path) -> None:
    prefix = unpack(C_SIDE, tmp_path)
    shutil.copytree(ROOT / "examples" / example, tmp_path / example)

    run("cmake", "-S", example, "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path, env=env)
    run("cmake", "--build", "build", "--parallel", os.cpu_count(), cwd=tmp_path, env=env)
    run("ctest", "--test-dir", "build", "--output-on-failure", "--no-tests=error", cwd=tmp_path, env=env)


def test_the_command_asks_for_the_c_side_and_finds_it_beside_itself(env: dict[str, str], tmp_path: Path) -> None:
    command = unpack(f"lcdemu-{VERSION}-linux-x64.tar.gz", tmp_path) / "lcdemu"
    projects = Path(shutil.copytree(ROOT / "examples/sdks", tmp_path / "projects"))
    assert f"Unpack {C_SIDE} beside the command" in run(command, "run", projects / "pico", env=env, code=2).stderr.decode()

    unpack(C_SIDE, tmp_path)

    for project in ("stm32", "pico", "esp-idf"):
        run(command, "run", projects / project, "--fail-on", "warning", env=env)


def test_the_manuals_way_to_install_the_c_side_keeps_the_users_folders(env: dict[str, str], tmp_path: Path) -> None:
    [commands] = re.findall(r"```sh\n([^`]*tar -xzf[^`]*)```", (ROOT / "docs/install.md").read_text())
    private, linked = tmp_path / ".local/share", tmp_path / ".local/bin"
    private.mkdir(mode=0o700, parents=True)
    (tmp_path / "bin").mkdir()
    linked.symlink_to(tmp_path / "bin")

    run("sh", "-ec", commands, cwd=RELEASE, env=env | {"HOME": str(tmp_path)})

    assert (tmp_path / ".local/lib/cmake/lcdemu/lcdemu-config.cmake").is_file()
    assert private.stat().st_mode & 0o777 == 0o700 and linked.is_symlink()


def test_the_wheels_tag_is_the_newest_glibc_that_it_needs(tmp_path: Path) -> None:
    with zipfile.ZipFile(RELEASE / WHEEL) as wheel:
        needs = run("readelf", "--version-info", wheel.extract("lcdemu/liblcdemu.so", tmp_path)).stdout.decode()
    with tarfile.open(RELEASE / f"lcdemu-{VERSION}.tar.gz") as sdist:
        sdist.extract(f"lcdemu-{VERSION}/PKG-INFO", tmp_path)

    assert f"manylinux_2_{max(map(int, re.findall(r'Name: GLIBC_2[.]([0-9]+)', needs)))}_" in WHEEL
    assert (tmp_path / f"lcdemu-{VERSION}/PKG-INFO").read_text().startswith("Metadata-Version: 2.2\n")


def test_the_command_asks_for_the_wheel_and_then_uses_it(linux: Path, env: dict[str, str], tmp_path: Path) -> None:
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", tmp_path)
    env = env | {"PATH": f"{tmp_path}/bin:{env['PATH']}"}
    command = (linux, "run", "examples/python", "--expect", "Up 29 s", "--fail-on", "warning")
    assert b"has none. Run `python3 -m pip install`" in run(*command, env=env, code=2).stderr

    run("python3", "-m", "pip", "install", "--no-index", RELEASE / WHEEL, env=env)
    run(*command, env=env)

    notes = next(tmp_path.glob("lib/*/site-packages/lcdemu-*.dist-info"))
    notes.rename(notes.with_name("lcdemu-1.0.0.dist-info"))
    assert b"has 1.0.0." in run(*command, env=env, code=2).stderr


@pytest.mark.parametrize("recipe, mark", [("github.yml", b"::error file=libraries/Backpack/"), ("gitlab.yml", b"<failure")])
def test_a_recipe_passes_a_sound_sketch_and_fails_a_faulty_one(recipe: str, mark: bytes, env: dict[str, str], tmp_path: Path) -> None:
    """Its line that installs Debian's packages is left out."""
    text = (ROOT / "examples/ci" / recipe).read_text()
    lines = re.findall(r"(?m)^ *- (?:run: )?(?!uses:|run:|apt-get)(.*)", text.replace("${{ vars.LCDEMU_URL }}", "$LCDEMU_URL"))
    env = env | {"LCDEMU_URL": (RELEASE / f"lcdemu-{VERSION}-linux-x64.tar.gz").as_uri()}
    shutil.copytree(ROOT / "examples/arduino/Backpack", tmp_path / "libraries/Backpack")
    sketch = Path(shutil.copy(ROOT / "examples/arduino/Hello/Hello.ino", tmp_path))
    assert len(text.splitlines()) <= 10 and len(lines) == 2

    assert b"PASS" in run("sh", "-ec", "\n".join(lines), cwd=tmp_path, env=env).stdout

    sketch.write_text(sketch.read_text().replace("I2C_CLOCK 100000", "I2C_CLOCK 400000"))
    printed = run("sh", "-ec", "\n".join(lines), cwd=tmp_path, env=env, code=1).stdout
    assert mark in printed + b"".join(file.read_bytes() for file in tmp_path.glob("lcd.xml"))
