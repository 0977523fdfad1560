"""The Windows command under Wine. What it gives must be what the Linux command gives."""

import json
import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest
from conftest import HERE, ROOT, VERSION, Result, run, unpack

FOLDER = "My Läbs (2)"
FIRMWARE = ROOT / "examples/firmware"

# If the tests are killed, Wine's server ends by itself after so long.
IDLE_SECONDS = 300


class Windows:
    """A PC with the command in C:\\Program Files, and code page 1252."""

    def __init__(self, folder: Path) -> None:
        # Wine links Documents to the home folder, puts menus there, and leaves its server's folder in TMPDIR.
        self.env = {"PATH": os.environ["PATH"], "WINEDEBUG": "-all", "LC_ALL": "C.UTF-8"}
        for variable in ("WINEPREFIX", "HOME", "TMPDIR"):
            (folder / variable).mkdir()
            self.env[variable] = str(folder / variable)
        self.drive = folder / "WINEPREFIX/drive_c"
        self.command = f"C:\\Program Files\\lcdemu-{VERSION}-win-x64\\lcdemu.exe"

    def run(self, *arguments: object, cwd: Path, code: int | None = 0, **variables: str) -> Result:
        return run("wine", self.command, *arguments, cwd=cwd, env=self.env | variables, code=code)

    def show(self, line: str, cwd: Path, code_page: int, code: int) -> tuple[str, str]:
        """What console.c finds, and the console's text."""
        run("wine", "C:\\console.exe", code_page, f'cmd /c ""{self.command}" {line}"', cwd=cwd, env=self.env, code=code)
        facts, *rows = (cwd / "console.txt").read_text("utf-16-le").split("\n")
        return facts, "\n".join(row.rstrip() for row in rows).strip()


def compile_for_windows(source: str, program: Path, *options: str) -> None:
    program.parent.mkdir(parents=True, exist_ok=True)
    run("x86_64-w64-mingw32-gcc", "-Wall", "-Wextra", "-Werror", *options, HERE / source, "-o", program)


@pytest.fixture(scope="module")
def windows(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Windows]:
    pc = Windows(tmp_path_factory.mktemp("wine"))
    # Wine's services would keep a pipe open. With those two libraries off it offers to install nothing.
    start = partial(subprocess.run, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True, timeout=600)
    start(["wineserver", f"--persistent={IDLE_SECONDS}"], env=pc.env)
    try:
        start(["wineboot"], env=pc.env | {"WINEDLLOVERRIDES": "mscoree,mshtml="})
        unpack(f"lcdemu-{VERSION}-win-x64.zip", pc.drive / "Program Files")
        compile_for_windows("console.c", pc.drive / "console.exe", "-municode")
        yield pc
    finally:
        run("wineserver", "--kill", env=pc.env)
        run("wineserver", "--wait", env=pc.env)
        shutil.rmtree(pc.drive)


@pytest.fixture(scope="module")
def inputs(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("inputs")
    shutil.copy(ROOT / "examples/clear-too-soon.vcd", folder / "zu früh.vcd")
    run("sigrok-cli", "-I", "vcd:downsample=50000", "-i", ROOT / "examples/hello.vcd", "-o", folder / "表示.sr")
    for name in ("voltmeter", "thermostat"):
        shutil.copy(FIRMWARE / f"{name}.elf", folder)
        run("avr-objcopy", "-O", "ihex", f"{name}.elf", f"{name}.hex", cwd=folder)
    run("sdcc", HERE / "hello-8051.c", "-o", "8051.ihx", cwd=folder)
    run("gpasm", "-p16f877a", HERE / "hello-pic.asm", "-o", "pic.hex", cwd=folder)
    (folder / "steps.script").write_bytes(b'\xef\xbb\xbfwait 500ms\r\nexpect "PIC"\r\nexpect snapshot screen.txt\r\n')
    return folder


@pytest.fixture
def desk(windows: Windows, inputs: Path, tmp_path: Path) -> Path:
    """A working folder on drive C, with the inputs in FOLDER."""
    return Path(shutil.copytree(inputs, windows.drive / tmp_path.name / FOLDER)).parent


def files_in(folder: Path) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def with_slashes(output: bytes) -> bytes:
    """A report names a file as the user has typed it. JSON doubles the backslash after FOLDER."""
    return re.sub(rb"\(2\)\\+", b"(2)/", output)


AVR, MCS51, PIC = "--mcu atmega328p --freq 16MHz", "--mcu at89c51 --freq 12MHz", "--mcu pic16f877a --freq 4MHz"


# Each @ is FOLDER and the system's separator.
@pytest.mark.parametrize("line, code, text", [
    ("check '@zu früh.vcd' --html @r.html --png @r.png --sarif @r.sarif --junit @r.xml", 1, "error while-busy"),
    ("check @表示.sr --format json", 0, "Hello, world!"),
    ("sweep '@zu früh.vcd'", 1, "passes at 6 of 18 corners"),
    ("decode '@zu früh.vcd'", 1, "LOST"),
    (f"run @voltmeter.hex {AVR} --for 1s --html @r.html --vcd @r.vcd --sarif @r.sarif", 1, "voltmeter.c:"),
    (f"run @voltmeter.hex {AVR} --for 1s --sweep", 1, "of 18 corners"),
    (f"run @voltmeter.hex {AVR} --for 1s --baseline @known.txt --update", 0, "PASS"),
    (f"run @thermostat.hex {AVR} --for 5s --explore", 0, "Menu"),
    (f"run @8051.ihx {MCS51} --for 1s", 0, "│Hello, 8051 "),
    (f"run @8051.ihx {MCS51} --for 1s --sweep", 0, "passes at all 6 corners"),
    (f"run @pic.hex {PIC} --script @steps.script --update --junit @r.xml", 0, "│PIC "),
    (f"run @pic.hex {PIC} --for 1s --sweep", 0, "passes at all 6 corners"),
    ("run @missing.hex", 2, "no such file"),
    ("--version", 0, VERSION),
])
def test_it_prints_and_writes_the_same_bytes(
    windows: Windows, linux: Path, desk: Path, inputs: Path, tmp_path: Path, line: str, code: int, text: str
) -> None:
    shutil.copytree(inputs, tmp_path / FOLDER)
    expected = run(linux, *(word.replace("@", FOLDER + "/") for word in shlex.split(line)), cwd=tmp_path, code=code)

    got = windows.run(*(word.replace("@", FOLDER + "\\") for word in shlex.split(line)), cwd=desk, code=code)

    assert text in (got.stdout + got.stderr).decode()
    assert with_slashes(got.stdout).decode() == expected.stdout.decode()
    assert with_slashes(got.stderr).decode() == expected.stderr.decode()
    assert {name: with_slashes(data) for name, data in files_in(desk / FOLDER).items()} == files_in(tmp_path / FOLDER)


@pytest.mark.parametrize("code_page", [437, 1252])
def test_a_legacy_console_shows_the_report_and_keeps_its_settings(windows: Windows, linux: Path, desk: Path, code_page: int) -> None:
    expected = run(linux, "check", "zu früh.vcd", cwd=desk / FOLDER, code=1).stdout.decode()

    facts, shown = windows.show('check "zu früh.vcd"', desk / FOLDER, code_page, code=1)

    assert facts == f"code-page={code_page} settings-kept=1 coloured=1"
    assert "│lcdemu ₀ in spec│" in shown and shown.split() == expected.split()


def test_a_legacy_console_gets_errors_as_text_and_no_escapes_from_watch(windows: Windows, desk: Path) -> None:
    assert "lcdemu: früh.vcd: no such file" in windows.show("check früh.vcd >out.txt", desk, 437, code=2)[1]

    shown = windows.show(f"run pic.hex {PIC} --for 300ms --watch", desk / FOLDER, 437, code=0)[1]

    assert shown.count("│PIC ") >= 2 and "\x1b" not in shown and "[J" not in shown


def test_runs_in_parallel_share_a_baseline(windows: Windows, desk: Path) -> None:
    def update(label: int) -> None:
        windows.run("check", "zu früh.vcd", "--baseline", "known.txt", "--update", "--label", label, cwd=desk / FOLDER)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(update, range(4)))

    assert (desk / FOLDER / "known.txt").read_text().count("error while-busy") == 4


def test_a_sketch_is_built_once_by_the_ides_arduino_cli(windows: Windows, desk: Path) -> None:
    """arduino-cli is a mock. The sketch, its library and the cache have names that are more than ASCII."""
    user = next((windows.drive / "users").glob("*/AppData/Local"))
    compile_for_windows("arduino-cli.c", user / "Programs/Arduino IDE/resources/app/lib/backend/resources/arduino-cli.exe")
    for name in ("package_index.json", "library_index.json", "packages/builtin", "packages/arduino/hardware/avr/1.8.6"):
        (user / "Arduino15" / name).mkdir(parents=True)
    sketch, library = desk / FOLDER / "Zähler", user.parent.parent / "Documents/Arduino/libraries/Glas für mich"
    assert library.resolve().is_relative_to(windows.drive.parents[1]), "Documents leads out of the test's own folder"
    for file in (sketch / "menu.h", sketch / "menu.cpp", library / "Glass.h", desk / "log"):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.touch()
    (sketch / "Zähler.ino").write_text('#include <Glass.h>\n#include "MENU.h"\n')
    here = f"C:\\{desk.name}\\"
    variables = {"MOCK_ELF": f"{here}{FOLDER}\\thermostat.elf", "MOCK_LOG": here + "log", "LCDEMU_CACHE": here + "Jürgen's cache"}

    for _ in range(2):
        done = windows.run("run", f".\\{FOLDER}\\zähler\\", "--for=2s", "--format=json", cwd=desk, code=0, **variables)
        report = json.loads(done.stdout)
        assert report["screen"]["lines"][1].startswith("Set 20.0 C")
        assert any(option.endswith("\\Documents\\Arduino\\libraries\\Glas für mich") for option in report["inferred"])
    assert (desk / "log").read_text().split() == ["built"]
    assert len(list(desk.glob("*cache/builds/*/work/sketch/*.cpp"))) == 1, "menu.cpp is compiled once, however its header is spelt"

    sketch.rename(desk / "Счётчик")
    assert b"code page 1252 lacks" in windows.run("run", "Счётчик", cwd=desk, code=2, **variables).stderr


@pytest.mark.parametrize("project", ["sdks/pico", "python"])
def test_a_project_that_needs_linux_says_so(windows: Windows, project: str) -> None:
    assert b"only for Linux. Run the Linux lcdemu in WSL" in windows.run("run", project, cwd=ROOT / "examples", code=2).stderr


def test_a_quote_that_powershell_has_spoilt_is_explained(windows: Windows, desk: Path) -> None:
    assert b'Leave that out: ".\\My Sketch"' in windows.run("run", '.\\My Sketch" --for 1s', cwd=desk, code=2).stderr
