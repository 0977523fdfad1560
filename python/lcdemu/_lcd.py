"""A module on a simulated board, for tests and notebooks."""

import copy
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from types import ModuleType
from typing import Literal, TypeVar

from . import _program
from ._boards import BOARDS, MICROPYTHON, RASPBERRY_PI
from ._console import hearing_prints
from ._device import Device, attach, devices_in
from ._environment import running
from ._hangs import report_hangs
from ._host import Active, Host
from ._native import FAILED, FLOAT, HIGH, LOW, Error, Format, Text, checked, read_text
from ._results import Finding, Row, finding_from
from ._run import Run
from ._scheduler import FOREVER, MILLISECOND, SECOND, picoseconds
from ._threads import spawn

Pin = int | str
_AnyPin = TypeVar("_AnyPin", bound=Pin)


def _arguments(options: Mapping[str, object]) -> Iterator[str]:
    """Spells keywords as the command line does: fail_on="warning" is --fail-on warning."""
    for name, value in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        if isinstance(value, Mapping):
            value = ",".join(f"{line}={pin}" for line, pin in value.items())
        if name == "address" and isinstance(value, int):
            value = hex(value)
        if value is True:
            yield flag
        elif value is not None and value is not False:
            for each in value if isinstance(value, (list, tuple)) else [value]:
                yield from (flag, str(each))


def _open(options: Mapping[str, object], on_error: Callable[[BaseException], None]) -> tuple[Run, dict[str, Device]]:
    """`device` may hold the user's own devices, and their classes, beside the values of --device."""
    given = options.get("device") or []
    parts = [each() if isinstance(each, type) else each for each in (given if isinstance(given, (list, tuple)) else [given])]
    run = Run(list(_arguments({**options, "device": [each for each in parts if not isinstance(each, Device)]})))
    devices = [each for each in parts if isinstance(each, Device)]
    try:
        devices += (device for source in run.texts(Text.DEVICE_SOURCE) if source.endswith(".py") for device in devices_in(Path(source)))
        for device in devices:
            attach(run, device, on_error)
    except BaseException:
        run.close()
        raise
    return run, {device.name: device for device in devices}


def corners(module: str | None = None, **options: object) -> list[dict[str, str]]:
    """The corners of a sweep, the typical one first. Each is a set of keywords to add to those of `Lcd`."""
    run, _ = _open({"module": module, **copy.deepcopy(options)}, on_error=lambda problem: None)
    try:
        run.start(RASPBERRY_PI)
        lines = [line.split() for line in (run.text(Text.CORNERS) or "").splitlines()]
    finally:
        run.close()
    return [{flag[2:].replace("-", "_"): value for flag, value in zip(words[::2], words[1::2])} for words in lines]


def _duration(seconds: float) -> int:
    if not seconds >= 0:
        raise Error(f"A time must be zero or more seconds, not {seconds}.")
    return picoseconds(seconds)


def _ended() -> Error:
    return Error("The run has ended: the program waits for something that can never happen, or a step of the script has failed.")


class Lcd:
    """Powers a module on. Inside `with`, the stand-ins and Python's clocks reach it too.

    The options of `python -m lcdemu` are keywords: `Lcd("hd44780-20x4", board="micropython", fosc="190kHz")`. Times are in seconds.
    The methods work without `with`, except `start`.
    """

    def __init__(
        self, module: str | None = None, *, board: str = RASPBERRY_PI, pins: str | Mapping[str, Pin] | None = None, **options: object
    ) -> None:
        for name in ("sweep", "watch", "for_", "at", "help"):
            if name in options:
                raise Error(f"--{name.rstrip('_')} is only for `python -m lcdemu`.")
        self._device_errors: list[BaseException] = []
        self._run, self.devices = _open({"module": module, "board": board, "pins": pins, **options}, self._device_errors.append)
        self._environment = ExitStack()
        self._programs: list[Callable[[], object] | str | os.PathLike[str]] = []
        self._is_closed = False
        try:
            self._run.start(board)
        except Error:
            self._run.close()
            raise
        self._open_host = Host(self._run, board if board in BOARDS else RASPBERRY_PI, _ended)
        self._raise_device_error()

    def __enter__(self) -> "Lcd":
        self._environment.enter_context(running(self._host, with_micropython=True))
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __del__(self) -> None:
        if hasattr(self, "_open_host"):
            self._run.close()

    def close(self) -> None:
        """Stops the program's threads, restores Python, and writes the files that options name. The results can still be read."""
        if not self._is_closed:
            self._judge()
            self._environment.close()
            self._open_host.settle()
            self._is_closed = True
            self._run.finish()
            self._raise_device_error()

    # ---- Time ----

    @property
    def now(self) -> float:
        """Seconds since the program started."""
        return self._open_host.scheduler.now / SECOND

    def wait(self, seconds: float) -> None:
        """Lets exactly this much time pass."""
        self._host.scheduler.wait(_duration(seconds))
        self._raise_device_error()

    def wait_for(self, text: str, within: float = 1.0) -> None:
        """Lets time pass until the screen shows the text. If it does not in time, raises AssertionError with the report."""
        __tracebackhide__ = True
        scheduler = self._host.scheduler
        deadline = scheduler.now + _duration(within)
        while not self._shows(text) and scheduler.now < deadline:
            scheduler.wait(min(MILLISECOND, deadline - scheduler.now))
        if checked(self._run.library.expect(self._run.handle, text.encode())) == FAILED:
            raise AssertionError(f"The screen did not show {text!r} within {within} s.\n\n{self.report()}")

    def start(self, program: Callable[[], object] | str | os.PathLike[str]) -> None:
        """Starts a function or a script beside the caller. It runs while the caller waits, and need never return."""
        host = self._host
        if Active.host is not host:
            raise Error("A program needs the stand-ins: start it inside `with Lcd() as lcd:`.")
        self._environment.enter_context(hearing_prints(self._run))
        self._programs.append(program)
        action = program if callable(program) else self._script(Path(program))

        def live() -> None:
            action()
            if host.dialect == MICROPYTHON:
                host.scheduler.wait(FOREVER)

        spawn(host, live)

    # ---- The board's pins and transfers ----

    def write(self, pins: Mapping[_AnyPin, bool | int]) -> None:
        """Drives pins high or low at one instant. It costs one pin call."""
        self._host.drive_together([(self._host.pin(pin), HIGH if level else LOW) for pin, level in pins.items()])

    def release(self, *pins: Pin) -> None:
        """Makes pins inputs."""
        self._host.drive_together([(self._host.pin(pin), FLOAT) for pin in pins])

    def read(self, pin: Pin) -> bool:
        return bool(self._host.read(self._host.pin(pin)))

    def i2c_write(self, address: int, data: Iterable[int], *, hertz: int = 100_000, stop: bool = True) -> bool:
        """Returns whether the address and every byte were acknowledged."""
        return self._host.i2c_write(hertz, address, bytes(iter(data)), stop)

    def i2c_read(self, address: int, count: int, *, hertz: int = 100_000, stop: bool = True) -> bytes | None:
        """Returns None if the address was not acknowledged."""
        return self._host.i2c_read(hertz, address, count, stop)

    def spi_write(self, data: Iterable[int], *, hertz: int = 250_000, mode: int = 3) -> None:
        """Shifts bytes out with no pause between them. Chip select and RS are ordinary pins."""
        self._host.spi_transfer(hertz, mode, bytes(iter(data)))

    # ---- Inputs to the program ----

    def set(self, pin: Pin, level: bool | int) -> None:
        """Holds an input high or low."""
        self._host.hold(self._host.pin(pin), int(bool(level)))

    def press(self, pin: Pin, seconds: float = 0.05) -> None:
        """Holds an input low for a time, and then high."""
        self.set(pin, False)
        self.wait(seconds)
        self.set(pin, True)

    def analog(self, pin: Pin, counts: int) -> None:
        """Sets what a 12-bit ADC reads on a pin."""
        self._host.set_analog(self._host.pin(pin), counts)

    def set_key(self, key: str, value: object) -> None:
        """Changes a key of a device, as a script's `set` does: `set_key("dht22.temperature", 30.5)`."""
        self._host.set_key(key, value)

    # ---- Faults ----

    def glitch(self) -> None:
        """Puts one stray pulse on E."""
        self._inject(self._run.library.glitch)

    def unplug(self, seconds: float) -> None:
        """Lets this much time pass, in which the module hears nothing and does not answer."""
        with self.unplugged():
            self.wait(seconds)

    @contextmanager
    def unplugged(self) -> Iterator[None]:
        """The same for as long as a `with` lasts, for a test that calls the driver itself."""
        self._inject(self._run.library.unplug)
        try:
            yield
        finally:
            self._inject(self._run.library.plug_in)

    def power_cycle(self) -> None:
        """Takes the supply of the module and its backpack down and up again."""
        self._inject(self._run.library.power_cycle)

    def restart(self) -> None:
        """Resets the host, and lets its start-up time pass. What `start` has started begins again, with its modules imported afresh.

        A driver that the test has made itself is to be made again. A `finally` of the program runs up to its first call to the board.
        """
        was_entered, programs, self._programs = Active.host is self._host, self._programs, []
        self._environment.close()
        self._inject(self._run.library.restart_host)
        if not self._run.wait_for_restart():
            raise _ended()
        self._run.has_restarted = True
        self._open_host = Host(self._run, self._open_host.dialect, _ended)
        if was_entered:
            self.__enter__()
        for program in programs:
            self.start(program)

    def _inject(self, fault: Callable[..., int]) -> None:
        self._host.settle()
        checked(fault(self._run.handle))

    # ---- The screen and the verdict ----

    @property
    def lines(self) -> list[str]:
        """What a person reads. Custom glyphs are ₀ to ₇. Blanks at the end of a row do not count in a comparison."""
        return [Row(line) for line in (read_text(self._run.library.screen, self._settled.handle) or "").split("\n")]

    @property
    def backlight(self) -> bool | None:
        """Whether a backpack has the backlight on, or None with no backpack."""
        lit: bool | None = self._settled.json()["screen"]["backlight"]
        return lit

    @property
    def findings(self) -> list[Finding]:
        """The gravest comes first."""
        return [finding_from(fields) for fields in self._judged.json()["findings"]]

    @property
    def passed(self) -> bool:
        return checked(self._run.library.verdict(self._judged.handle)) != FAILED

    def allow(self, rule: str) -> None:
        """Turns a rule's findings into notes."""
        checked(self._run.library.allow(self._run.handle, rule.encode()))

    def report(self, format: Literal["text", "json", "junit", "svg"] = "text") -> str:
        """Covers the run so far."""
        if format.upper() not in Format.__members__:
            raise Error(f"There is no format {format!r}. The formats are text, json, junit and svg.")
        return self._judged.report(Format[format.upper()])

    def __repr__(self) -> str:
        return f"<Lcd {self.lines}>"

    def _repr_svg_(self) -> str:
        return self.report("svg")

    @property
    def _host(self) -> Host:
        if self._is_closed:
            raise Error("The module is closed.")
        return self._open_host

    @property
    def _settled(self) -> Run:
        if not self._is_closed:
            self._open_host.settle()
        self._raise_device_error()
        return self._run

    @property
    def _judged(self) -> Run:
        if not self._is_closed:
            self._judge()
        self._raise_device_error()
        return self._run

    def _raise_device_error(self) -> None:
        """It cannot pass through the library, and the program might catch it."""
        if self._device_errors:
            first = self._device_errors[0]
            self._device_errors.clear()
            raise first

    def _judge(self) -> None:
        """Adds what only this side knows. A mistake in the wiring is left for the report to raise."""
        with suppress(Error):
            self._open_host.settle()
            report_hangs(self._open_host, is_cut_off=False)
            self._open_host.loop_time.report()

    def _shows(self, text: str) -> bool:
        wanted, lines = text.split("\n"), self.lines
        return any(all(part in line for part, line in zip(wanted, lines[top:])) for top in range(len(lines) - len(wanted) + 1))

    def _script(self, script: Path) -> Callable[[], None]:
        source = _program.read(script)
        for folder in reversed(_program.folders_of(script)):
            sys.path.insert(0, folder)
            self._environment.callback(sys.path.remove, folder)
        return lambda: _program.execute(self._open_host, script, source, ModuleType("__main__"))
