"""Timer, RTC and WDT. Their ids have no effect."""

import calendar
from collections.abc import Callable, Sequence
from typing import Any

from ..._clocks import Calendar
from ..._host import current
from ..._scheduler import MICROSECOND, MILLISECOND, SECOND
from .. import utime
from .._common import whole
from ._resets import restart


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **settings: Any) -> None:
        self._setting = 0
        if settings:
            self.init(**settings)

    def init(
        self, *, mode: int = PERIODIC, freq: float | None = None, period: int = 2**32 - 1, tick_hz: int = 1000,
        callback: Callable[["Timer"], object] | None = None, hard: bool = False,
    ) -> None:
        self.deinit()
        scheduler, setting = current().scheduler, self._setting
        task = scheduler.running
        current().has_hard_handlers |= bool(hard)
        interval = max(round(SECOND / freq if freq else whole(period) * SECOND / tick_hz), MICROSECOND)

        def handle() -> None:
            if callback is not None and setting == self._setting:
                callback(self)

        def ring(time: int) -> None:
            if setting == self._setting:
                if handle not in task.handlers:
                    scheduler.interrupt(task, handle)
                if mode == Timer.PERIODIC:
                    scheduler.at(time + interval, lambda: ring(time + interval))

        first = scheduler.now + interval
        scheduler.at(first, lambda: ring(first))

    def deinit(self) -> None:
        """An alarm that is set already finds that its setting has passed."""
        self._setting += 1


class RTC:
    def __init__(self, id: int = 0) -> None:
        pass

    def datetime(self, fields: Sequence[int] | None = None) -> tuple[int, ...] | None:
        if fields is None:
            year, month, day, hour, minute, second, weekday, _ = utime.localtime()
            return year, month, day, weekday, hour, minute, second, 0
        year, month, day, _, hour, minute, second, _ = fields
        host = current()
        host.state(Calendar).at_zero = calendar.timegm((year, month, day, hour, minute, second)) * SECOND - host.read_clock()
        return None


class WDT:
    def __init__(self, id: int = 0, timeout: int = 5000) -> None:
        host = current()
        self._timeout = whole(timeout) * MILLISECOND
        self._deadline = host.scheduler.now + self._timeout
        task, place = host.scheduler.running, host.run.callers.place(host.caller())

        def look() -> None:
            if host.scheduler.now < self._deadline:
                host.scheduler.at(self._deadline, look)
            elif host.state(_Watchdog).latest is self:
                # Nothing holds a reset off.
                task.handlers.clear()
                task.handlers_are_held = False
                host.scheduler.interrupt(task, lambda: restart(f"The watchdog from {place}, which was not fed in time,"))

        host.state(_Watchdog).latest = self
        host.scheduler.at(self._deadline, look)

    def feed(self) -> None:
        host = current()
        host.idle_call()
        latest = host.state(_Watchdog).latest or self
        latest._deadline = host.scheduler.now + latest._timeout


class _Watchdog:
    """The chip has only one."""

    latest: WDT | None = None
