"""The pyboard's older module: its pins, its I2C master and its delays."""

import errno

from .._host import current
from .._native import Error
from . import machine, utime
from ._common import Readable, Writable, small_os_error, to_bytes, whole, writable
from ._i2c import Controller
from .machine import Pin, disable_irq, enable_irq

__all__ = [
    "I2C", "LED", "Pin", "delay", "udelay", "millis", "micros", "elapsed_millis", "elapsed_micros", "disable_irq", "enable_irq", "wfi",
]

delay = utime.sleep_ms
udelay = utime.sleep_us
millis = utime.ticks_ms
micros = utime.ticks_us
wfi = machine.idle


def elapsed_millis(start: int) -> int:
    return utime.ticks_diff(millis(), start)


def elapsed_micros(start: int) -> int:
    return utime.ticks_diff(micros(), start)


def _data(data: Readable | int) -> bytes:
    return bytes([data & 0xFF]) if isinstance(data, int) else to_bytes(data)


def _address(addr: int | None) -> int:
    if addr is None:
        raise TypeError("addr argument required")
    return whole(addr) & 0x7F


class _Controllers(dict[int | str, Controller]):
    pass


class LED(machine.Signal):
    def __init__(self, id: int) -> None:
        if id not in range(1, 5):
            raise ValueError(f"LED({id}) doesn't exist")
        super().__init__(f"LED{id}", Pin.OUT)

    def toggle(self) -> None:
        self.value(not self.value())


class I2C:
    """With no mode, it is left as it was, and at first it is off. `timeout`, `dma`, `gencall` and its own `addr` have no effect."""

    MASTER = CONTROLLER = 0

    def __init__(self, bus: int | str, *arguments: int, **settings: int) -> None:
        self._bus = bus
        if arguments or settings:
            self.init(*arguments, **settings)

    def init(self, mode: int = CONTROLLER, *, addr: int = 0x12, baudrate: int = 400_000, gencall: int = False, dma: int = False) -> None:
        if mode != I2C.CONTROLLER:
            raise Error("pyb.I2C can only be a controller here.")
        current().state(_Controllers)[self._bus] = Controller(whole(baudrate), small_os_error, errno.EIO, errno.EBUSY)

    def deinit(self) -> None:
        current().state(_Controllers).pop(self._bus, None)

    def scan(self) -> list[int]:
        return self._controller.scan()

    def is_ready(self, addr: int) -> bool:
        return self._controller.probe(addr & 0x7F)

    def send(self, send: Readable | int, addr: int | None = None, *, timeout: int = 5000) -> None:
        self._controller.write(_address(addr), _data(send))

    def recv(self, recv: Writable | int, addr: int | None = None, *, timeout: int = 5000) -> Writable | bytes:
        if isinstance(recv, int):
            return self._controller.read(_address(addr), recv)
        writable(recv)[:] = self._controller.read(_address(addr), len(writable(recv)))
        return recv

    def mem_write(self, data: Readable | int, addr: int, memaddr: int, *, timeout: int = 5000, addr_size: int = 8) -> None:
        self.send(memaddr.to_bytes(addr_size // 8, "big") + _data(data), addr)

    def mem_read(self, data: Writable | int, addr: int, memaddr: int, *, timeout: int = 5000, addr_size: int = 8) -> Writable | bytes:
        self._controller.write(_address(addr), memaddr.to_bytes(addr_size // 8, "big"), stop=False)
        return self.recv(data, addr)

    @property
    def _controller(self) -> Controller:
        if self._bus not in current().state(_Controllers):
            raise OSError("I2C is not initialised")
        return current().state(_Controllers)[self._bus]
