"""I2C and SoftI2C."""

import errno
from collections.abc import Iterable
from typing import Any

from ..._host import ANY_PINS, current
from ..._scheduler import MICROSECOND
from .._common import Readable, Writable, small_os_error, to_bytes, whole, writable
from .._i2c import Controller
from ._pins import AnyPin, Pin, optional_pin, pin_number
from ._ports import is_rp2

_DEFAULT_HERTZ = 400_000
_DEFAULT_TIMEOUT_US = 50_000


class _Controllers(dict[int | str, Controller]):
    pass


def _rate(freq: int) -> int:
    if whole(freq) <= 0:
        raise ValueError("freq must be positive")
    return freq


def _address(addr: int) -> int:
    return whole(addr) & 0x7F


class _Transfers:
    _controller: Controller

    def init(self, scl: AnyPin = None, sda: AnyPin = None, *, freq: int = _DEFAULT_HERTZ, timeout: int = _DEFAULT_TIMEOUT_US) -> None:
        if hasattr(self, "_controller"):
            self._require_software()
        if scl is None or sda is None:
            raise TypeError(f"'{'scl' if scl is None else 'sda'}' argument required")
        self._controller = Controller(_rate(freq), small_os_error, errno.ENODEV, pins=(pin_number(scl), pin_number(sda)))
        self._controller.take_pins()

    def deinit(self) -> None:
        """The bus is idle between transfers anyway."""

    def scan(self) -> list[int]:
        # The RP2 port scans in software, and then gives the pins back to the controller.
        if self._controller.on_nack == errno.EIO:
            self._controller.take_pins()
        return self._controller.scan()

    def writeto(self, addr: int, buf: Readable, stop: bool = True, /) -> int:
        data = to_bytes(buf)
        self._controller.write(_address(addr), data, bool(stop))
        return len(data)

    def writevto(self, addr: int, vector: Iterable[Readable], stop: bool = True, /) -> int:
        return self.writeto(addr, b"".join(map(to_bytes, vector)), stop)

    def readfrom(self, addr: int, nbytes: int, stop: bool = True, /) -> bytes:
        return self._controller.read(_address(addr), whole(nbytes), bool(stop))

    def readfrom_into(self, addr: int, buf: Writable, stop: bool = True, /) -> None:
        writable(buf)[:] = self.readfrom(addr, len(writable(buf)), stop)

    def writeto_mem(self, addr: int, memaddr: int, buf: Readable, *, addrsize: int = 8) -> None:
        self.writevto(addr, (_memory_address(memaddr, addrsize), buf))

    def readfrom_mem(self, addr: int, memaddr: int, nbytes: int, *, addrsize: int = 8) -> bytes:
        self.writeto(addr, _memory_address(memaddr, addrsize), False)
        return self.readfrom(addr, nbytes)

    def readfrom_mem_into(self, addr: int, memaddr: int, buf: Writable, *, addrsize: int = 8) -> None:
        writable(buf)[:] = self.readfrom_mem(addr, memaddr, len(writable(buf)), addrsize=addrsize)

    def start(self) -> None:
        self._require_software()
        current().i2c_start(self._controller.hertz, self._controller.pins)

    def stop(self) -> None:
        self._require_software()
        current().i2c_stop()

    def write(self, buf: Readable) -> int:
        """Returns how many bytes were acknowledged."""
        self._require_software()
        data = to_bytes(buf)
        return next((count for count, byte in enumerate(data) if not current().i2c_send(byte)), len(data))

    def readinto(self, buf: Writable, nack: bool = True) -> None:
        self._require_software()
        view = writable(buf)
        for index in range(len(view)):
            view[index] = current().i2c_receive(index + 1 < len(view) or not nack)

    def _require_software(self) -> None:
        """Only a software master has `init`, and can make a transfer a step at a time."""
        if self._controller.name is not None:
            raise OSError("I2C operation not supported")

    def __repr__(self) -> str:
        return f"{type(self).__name__}(freq={self._controller.hertz})"


def _memory_address(address: int, bits: int) -> bytes:
    if bits % 8 or bits > 32:
        raise ValueError("invalid addrsize")
    return (address % (1 << bits)).to_bytes(bits // 8, "big")


class SoftI2C(_Transfers):
    """It runs at exactly the rate that is asked for, and its timeout has no effect."""

    def __init__(self, scl: AnyPin, sda: AnyPin, **settings: int) -> None:
        self.init(scl, sda, **settings)


class I2C(_Transfers):
    """With no id it is the ESP8266's software master. Every object with one id is the same controller."""

    def __init__(self, id: int | str | Pin = -1, *arguments: Any, **settings: Any) -> None:
        if isinstance(id, Pin):
            self.init(id, *arguments, **settings)
        elif id == -1 and (arguments or "scl" in settings or "sda" in settings):
            self.init(*arguments, **settings)
        else:
            id = 0 if id == -1 else id
            controllers = current().state(_Controllers)
            # The RP2 port leaves a controller as it is unless there are arguments. The ESP32's sets it up afresh.
            if arguments or settings or id not in controllers or controllers[id].on_nack != errno.EIO:
                _set_up(controllers, id, *arguments, **settings)
            self._controller = controllers[id]


def _set_up(
    controllers: _Controllers, id: int | str, freq: int = _DEFAULT_HERTZ, *,
    scl: AnyPin = None, sda: AnyPin = None, timeout: int = _DEFAULT_TIMEOUT_US,
) -> None:
    hertz, before = _rate(freq), controllers[id].pins if id in controllers else ANY_PINS
    pins = before[0] if scl is None else optional_pin(scl), before[1] if sda is None else optional_pin(sda)
    on_rp2 = isinstance(id, int) and is_rp2("I2C", id, {"SCL": pins[0], "SDA": pins[1]})
    controller = controllers.setdefault(id, Controller(hertz, small_os_error, errno.ENODEV, name=f"I2C({id})"))
    controller.hertz, controller.pins = hertz, pins
    controller.on_nack, controller.on_low_sda = (errno.EIO, errno.EIO) if on_rp2 else (errno.ENODEV, errno.ETIMEDOUT)
    controller.timeout = whole(timeout) * MICROSECOND if on_rp2 else None
    controller.take_pins()
