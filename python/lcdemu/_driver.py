"""A driver as a property. The library writes the series of calls, judges them and shrinks them; this side makes the calls."""

import ctypes
import json
import signal
import sys
import threading
import traceback
from _thread import get_ident
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, fields
from typing import Any, Literal

from ._callers import printable
from ._lcd import Lcd
from ._native import FAILED, Error, Reply, Serve, checked
from ._origins import is_programs_file
from ._run import strings
from ._scheduler import FOREVER, SECOND, Stopped
from ._threads import spawn

# One action has hung after this much simulated time, or this many calls to the board. A screen of text over bit-banged I2C takes 100,000.
# One that blocks on something real, such as a socket, is not stopped.
_LONGEST_ACTION = 60 * SECOND
_MOST_CALLS = 300_000

_MOST_FRAMES = 24


@dataclass(frozen=True)
class DriverActions:
    """What a driver can do. `check_driver` calls only what is given. Rows and columns count from 0."""

    print: Callable[[str], object]
    move_to: Callable[[int, int], object] | None = None
    clear: Callable[[], object] | None = None
    home: Callable[[], object] | None = None
    define_glyph: Callable[[int, bytes], object] | None = None
    print_glyph: Callable[[int], object] | None = None
    show_display: Callable[[bool], object] | None = None
    show_cursor: Callable[[bool], object] | None = None
    blink: Callable[[bool], object] | None = None
    backlight: Callable[[bool], object] | None = None


def check_driver(
    module: str | None,
    start: Callable[[Lcd], DriverActions],
    *,
    seed: int = 1,
    cases: int = 100,
    wrap: Literal["none", "clip", "next-row", "around"] = "none",
    alphabet: str | None = None,
    glyph_keeps_cursor: bool = False,
    restarts: bool = False,
    allow: str | Iterable[str] = (),
    **options: Any,
) -> None:
    """Makes fixed and random series of calls to a driver, at in-spec corners. Raises AssertionError with the fewest that go wrong.

    `start` is called inside `with Lcd(module, **options)`, makes a new driver, and returns what it can do.
    """
    __tracebackhide__ = True
    settings = [
        f"seed={seed}", f"cases={cases}", f"wrap={wrap}",
        f"glyph-keeps-cursor={'on' if glyph_keeps_cursor else 'off'}", f"restarts={'on' if restarts else 'off'}",
        *([] if alphabet is None else [f"alphabet={alphabet}"]),
        *(f"allow={rule}" for rule in ([allow] if isinstance(allow, str) else allow)),
    ]
    model = Lcd(module, **options)
    library = model._run.library
    with ExitStack() as open_module:
        server = _Server(module, options, start, open_module)
        with server.deferring_interrupt():
            status = library.run_check_driver(model._run.handle, strings(settings), Serve(server.serve))
        if server.cancelled_by is not None:
            raise server.cancelled_by
        checked(status)
        failure = library.last_error().decode(errors="replace") if status == FAILED else None
    if failure is not None:
        # The last exception may be that of a case which shrinking has gone on from.
        raise AssertionError(failure) from (server.raised if "the driver raised" in failure.partition("\n")[0] else None)


class _Worker:
    """Runs a driver's actions on a thread of the program, which can be left behind if it hangs, even in a loop with a bare `except`."""

    def __init__(self, lcd: Lcd) -> None:
        self.lcd = lcd
        self._scheduler = lcd._host.scheduler
        self._job: Callable[[], object] | None = None
        self._raised: BaseException | None = None
        self._thread = 0
        spawn(lcd._host, self._work)

    def finishes(self, job: Callable[[], object]) -> bool:
        """Returns False if the job hangs, and raises what it raises."""
        scheduler = self._scheduler
        self._job, self._raised, scheduler.calls_left = job, None, _MOST_CALLS
        try:
            scheduler.wait(_LONGEST_ACTION, lambda: self._job is None or scheduler.calls_left < 0)
        finally:
            scheduler.calls_left = FOREVER
            self.lcd._host.settle()
        if self._raised is not None:
            raise self._raised
        return self._job is None

    def frames(self) -> Iterable[tuple[str, int, str]]:
        callers = self.lcd._run.callers
        return callers.frames(callers.stamp(sys._current_frames()[self._thread]))

    def _work(self) -> None:
        self._thread = get_ident()
        while True:
            self._scheduler.wait(FOREVER, lambda: self._job is not None)
            assert self._job is not None
            try:
                self._job()
            except Stopped:
                raise
            except BaseException as problem:
                self._raised = problem
            self._job = None


class _Server:
    """Answers the requests that lcdemu_run.h describes."""

    def __init__(
        self, module: str | None, options: Mapping[str, Any], start: Callable[[Lcd], DriverActions], open_module: ExitStack
    ) -> None:
        self.raised: BaseException | None = None
        self.cancelled_by: BaseException | None = None
        self._module, self._options, self._start, self._open_module = module, options, start, open_module
        self._worker: _Worker
        self._actions: DriverActions

    @contextmanager
    def deferring_interrupt(self) -> Iterator[None]:
        """Ctrl-C cancels the check at its next request, when the driver's thread is at rest. A second one is raised at once."""
        if threading.current_thread() is not threading.main_thread() or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            yield
            return

        def cancel(number: int, frame: object) -> None:
            signal.signal(signal.SIGINT, signal.default_int_handler)
            self.cancelled_by = KeyboardInterrupt()

        signal.signal(signal.SIGINT, cancel)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def serve(self, request: bytes, outcome: "ctypes._Pointer[ctypes.c_int]", reply: int, size: int) -> None:
        """ctypes would only print an exception, so one that is not the driver's cancels the check, and is kept to be raised after it."""
        if self.cancelled_by is not None:
            return
        try:
            kind, text = self._answer(*json.loads(request))
            data = text.encode(errors="replace")[:size - 1] + b"\0"
            ctypes.memmove(reply, data, len(data))
            outcome[0] = kind
        except BaseException as problem:
            self.cancelled_by = problem

    def _answer(self, name: str, *arguments: Any) -> tuple[Reply, str]:
        match name:
            case "open":
                self._open_module.close()
                corner = {key.replace("-", "_"): value for key, value in zip(arguments[::2], arguments[1::2])}
                lcd = self._open_module.enter_context(Lcd(self._module, **{**self._options, **corner}))
                self._worker = _Worker(lcd)
                return Reply.DONE, str(lcd._run.handle.value)
            case "start":
                return self._make(self._start_driver) or (
                    Reply.DONE, " ".join(field.name for field in fields(DriverActions) if getattr(self._actions, field.name) is not None)
                )
            case "wait":
                return self._make(lambda: self._worker.lcd.wait(arguments[0] / SECOND)) or (Reply.DONE, "")
            case "define_glyph":
                arguments = arguments[0], bytes.fromhex(arguments[1])
        return self._make(lambda: getattr(self._actions, name)(*arguments)) or (Reply.DONE, "")

    def _start_driver(self) -> None:
        actions: object = self._start(self._worker.lcd)
        if not isinstance(actions, DriverActions):
            raise Error(f"The function that starts the driver must return lcdemu.DriverActions, not {type(actions).__name__}.")
        self._actions = actions

    def _make(self, job: Callable[[], object]) -> tuple[Reply, str] | None:
        """Returns the reply if the job does not return."""
        try:
            if self._worker.finishes(job):
                return None
            return Reply.HUNG, _reply("", self._worker.frames())
        except Error:
            raise
        except (Exception, SystemExit) as problem:
            self.raised = problem
            return Reply.RAISED, _reply(f"{type(problem).__name__}: {problem}".removesuffix(": "), self._frames_of(problem))

    def _frames_of(self, problem: BaseException) -> list[tuple[str, int, str]]:
        folder = self._worker.lcd._run.callers.folder
        return [
            (frame.f_code.co_filename.removeprefix(folder), line, getattr(frame.f_code, "co_qualname", frame.f_code.co_name))
            for frame, line in traceback.walk_tb(problem.__traceback__)
            if is_programs_file(frame.f_code.co_filename, str(frame.f_globals.get("__name__")))
        ][::-1][:_MOST_FRAMES]


def _reply(summary: str, frames: Iterable[tuple[str, int, str]]) -> str:
    return "\n".join([printable(summary), *(f"{printable(file)}\t{line}\t{function}" for file, line, function in frames)])
