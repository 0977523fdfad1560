"""Pin, Signal, ADC and PWM."""

import contextlib
import functools
from collections import defaultdict
from collections.abc import Callable
from typing import Any

from ... import _native
from ..._host import current
from ..._scheduler import MICROSECOND
from .._common import pwm_level, read_u16, whole
from .._pin_owners import GPIO, PinOwners, claim

_UNSET: Any = object()


class _Pad:
    """The settings of one pin, which all its Pin objects share."""

    def __init__(self) -> None:
        self.mode = Pin.IN
        self.pull: int | None = None
        self.latch = 0
        self.irq_flags = 0

    def drive(self) -> int:
        if self.mode == Pin.OUT or (self.mode == Pin.OPEN_DRAIN and not self.latch):
            return self.latch
        return {Pin.PULL_UP: _native.PULL_UP, Pin.PULL_DOWN: _native.PULL_DOWN}.get(self.pull or 0, _native.FLOAT)


class _Pads(defaultdict[int, _Pad]):
    def __init__(self) -> None:
        super().__init__(_Pad)


class _Names:
    def __getattr__(self, name: str) -> "Pin":
        if name.startswith("_"):
            raise AttributeError(name)
        return Pin(name)


class _Irq:
    def __init__(self, pad: _Pad) -> None:
        self._pad = pad

    def flags(self) -> int:
        return self._pad.irq_flags


def pin_number(pin: "Pin | int | str") -> int:
    if isinstance(pin, Pin):
        return pin._number
    host = current()
    if isinstance(pin, (int, str)):
        with contextlib.suppress(_native.Error):
            return host.pin(pin)
    raise ValueError(f'unknown named pin "{pin}"' if isinstance(pin, str) else "invalid pin")


def optional_pin(pin: "AnyPin") -> int:
    return -1 if pin is None else pin_number(pin)


class Pin:
    IN, OUT, OPEN_DRAIN, ALT = range(4)
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8

    # The STM32 port's spellings.
    OUT_PP, OUT_OD, PULL_NONE = OUT, OPEN_DRAIN, None
    board = cpu = _Names()

    def __init__(self, id: "Pin | int | str", mode: int | None = None, pull: int | None = _UNSET, **settings: Any) -> None:
        self._number = pin_number(id)
        self._name: str = id._name if isinstance(id, Pin) else id if isinstance(id, str) else f"GPIO{id}"
        if mode is not None or pull is not _UNSET or settings:
            self.init(mode, None if pull is _UNSET else pull, **settings)

    def init(
        self, mode: int | None = None, pull: int | None = None, *, value: object = None, drive: int = 0, alt: int = -1, hold: bool = False
    ) -> None:
        # `drive`, `alt` and `hold` have no effect.
        pad = self._pad
        if mode not in (None, -1):
            if mode not in (Pin.IN, Pin.OUT, Pin.OPEN_DRAIN, Pin.ALT):
                raise ValueError(f"invalid pin mode: {mode}")
            pad.mode = mode
            if mode != Pin.ALT:
                claim(current(), GPIO, self._number)
        if value is not None or mode == Pin.OPEN_DRAIN:
            pad.latch = 1 if value is None or value else 0
        pad.pull = None if pull is None else whole(pull)
        current().drive(self._number, pad.drive())

    def value(self, x: object = _UNSET, /) -> int | None:
        host = current()
        if x is _UNSET:
            return host.read(self._number)
        pad = host.state(_Pads)[self._number]
        pad.latch = 1 if x else 0
        owners = host.state(PinOwners)
        if pad.mode == Pin.OUT and owners.names.get(self._number, GPIO) != GPIO:
            host.idle_call()
            owners.lose_write(host, self._number)
        else:
            host.drive(self._number, pad.drive())
        return None

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    high = on
    low = off

    def toggle(self) -> None:
        self.value(not self._pad.latch)

    def irq(
        self, handler: Callable[["Pin"], object] | None = _UNSET, trigger: int = IRQ_FALLING | IRQ_RISING, hard: bool = False, *,
        priority: int = 1, wake: int | None = None,
    ) -> _Irq:
        # `priority` and `wake` have no effect.
        host, pad = current(), self._pad
        task = host.scheduler.running

        def notice(level: int) -> None:
            edge = Pin.IRQ_RISING if level else Pin.IRQ_FALLING
            if edge & trigger and handler is not None:
                pad.irq_flags = edge
                host.scheduler.interrupt(task, functools.partial(handler, self))

        if handler is None:
            host.on_edge.pop(self._number, None)
        elif handler is not _UNSET:
            host.watch(self._number, notice)
            host.has_hard_handlers |= bool(hard)
        return _Irq(pad)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pin) and other._number == self._number

    def __hash__(self) -> int:
        return self._number

    def __repr__(self) -> str:
        return f"Pin({self._name}, mode={('IN', 'OUT', 'OPEN_DRAIN', 'ALT')[self._pad.mode]})"

    @property
    def _pad(self) -> _Pad:
        return current().state(_Pads)[self._number]


AnyPin = Pin | int | str | None


def drive_when_high(pin: Pin, mode: int | None = None) -> tuple[int, int]:
    """For compiled code that pulses a pin low, and leaves it high. Returns its number, and the drive that it has then."""
    number = pin_number(pin)
    pad = current().state(_Pads)[number]
    if mode is not None:
        claim(current(), GPIO, number)
        pad.mode = mode
    pad.latch = 1
    return number, pad.drive()


class Signal:
    def __init__(self, pin: Pin | int | str, *arguments: Any, invert: bool = False, **settings: Any) -> None:
        self._pin = Pin(pin, *arguments, **settings)
        self._invert = bool(invert)

    def value(self, x: object = _UNSET) -> int | None:
        return int(self._pin.value() != self._invert) if x is _UNSET else self._pin.value(bool(x) != self._invert)

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)


def time_pulse_us(pin: Pin, pulse_level: int, timeout_us: int = 1_000_000) -> int:
    host, number = current(), pin_number(pin)
    if not host.scheduler.wait(timeout_us * MICROSECOND, lambda: host.sample(number) == pulse_level):
        return -2
    start = host.scheduler.now
    if not host.scheduler.wait(timeout_us * MICROSECOND, lambda: host.sample(number) != pulse_level):
        return -1
    return (host.scheduler.now - start) // MICROSECOND


class ADC:
    """Channels 0 to 3 are A0 to A3, and on an RP2040 also GP26 to GP29. Any pin is analog, and the keywords have no effect."""

    CORE_TEMP = 4
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT = range(9, 13)

    _FIRST_GPIO = 26

    # The RP2040's sensor gives 0.706 V at 27 degrees, against 3.3 V.
    _ROOM_TEMPERATURE = round(0.706 / 3.3 * 0xFFF)

    def __init__(self, id: Pin | int | str, **settings: object) -> None:
        host = current()
        number = id + self._FIRST_GPIO if isinstance(id, int) and id <= ADC.CORE_TEMP else pin_number(id)
        channel = number - self._FIRST_GPIO
        self._pins = [number, host.pin(f"A{channel}")] if 0 <= channel <= ADC.CORE_TEMP else [number]
        self._unset = self._ROOM_TEMPERATURE if id == ADC.CORE_TEMP else 0

    def read_u16(self) -> int:
        return read_u16(current(), *self._pins, unset=self._unset)

    def read(self) -> int:
        return self.read_u16() >> 4

    def read_uv(self) -> int:
        return self.read_u16() * 3_300_000 // 0xFFFF

    def atten(self, attenuation: int) -> None:
        """The script gives counts, so the range does not matter."""

    width = atten


class PWM:
    def __init__(self, dest: Pin | int | str, freq: int = 1000, duty: int | None = None, **settings: int) -> None:
        self._pin = pin_number(dest)
        self._duty = 0.0
        self._is_inverted = False
        self.init(freq=freq, duty=duty, **settings)

    def init(
        self, freq: int | None = None, duty: int | None = None, *,
        duty_u16: int | None = None, duty_ns: int | None = None, invert: int | None = None,
    ) -> None:
        claim(current(), "PWM", self._pin)
        self._is_inverted = self._is_inverted if invert is None else bool(invert)
        self.freq(freq)
        self.duty(duty)
        self.duty_u16(duty_u16)
        self.duty_ns(duty_ns)

    def deinit(self) -> None:
        self.duty_u16(0)
        claim(current(), GPIO, self._pin)

    def freq(self, value: int | None = None) -> int | None:
        if value is None:
            return self._hertz
        if whole(value) <= 0:
            raise ValueError("freq too small")
        self._hertz: int = value
        return None

    def duty(self, value: int | None = None) -> int | None:
        return self._share(value, 1023)

    def duty_u16(self, value: int | None = None) -> int | None:
        return self._share(value, 0xFFFF)

    def duty_ns(self, value: int | None = None) -> int | None:
        return self._share(value, 1e9 / self._hertz)

    def _share(self, value: int | None, full: float) -> int | None:
        if value is None:
            return round(self._duty * full)
        self._duty = min(whole(value) / full, 1)
        current().drive(self._pin, pwm_level(1 - self._duty if self._is_inverted else self._duty))
        return None
