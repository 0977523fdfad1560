"""CircuitPython's `busio`. `timeout` and `half_duplex` have no effect."""

import errno
import os
import re

from .._host import ANY_PINS, current
from .._scheduler import MILLISECOND, Obstacle, Waiting
from . import _linux
from ._circuitpython import Peripheral
from ._common import Readable, Writable, to_bytes, whole, writable
from ._i2c import Controller
from .microcontroller import Pin

__all__ = ["I2C", "SPI"]

# By SCL and SDA.
_BLINKA_BUSES = {(3, 2): 1, (1, 0): 0}

# A loop that has done nothing but ask for a lock for so long is waiting for it.
_PATIENCE = 20 * MILLISECOND


def _rp2040_numbers(*pins: Pin | None) -> list[int] | None:
    """Only an RP2040's boards have names such as GP4."""
    names = [re.fullmatch(r"GP(\d+)", pin.name) if isinstance(pin, Pin) else None for pin in pins]
    return [int(name[1]) for name in names if name] if all(names) else None


class _Bus(Peripheral):
    _is_hardware = True
    _is_locked = False
    _refused_since: int | None = None

    def try_lock(self) -> bool:
        self._check()
        if not self._is_locked:
            self._is_locked, self._refused_since = True, None
            return True
        host = current()
        scheduler = host.scheduler
        if self._refused_since is None or scheduler.polled_for == 0:
            self._refused_since = scheduler.now
        if scheduler.now - self._refused_since > _PATIENCE:
            scheduler.wait_behind(Obstacle(Waiting.LOCK, host.caller(), is_polled=True), _PATIENCE, lambda: not self._is_locked)
        host.idle_call()
        return False

    def unlock(self) -> None:
        self._check()
        self._is_locked = False

    def _require_lock(self) -> None:
        self._check()
        if not self._is_locked:
            raise RuntimeError("Function requires lock")


class I2C(_Bus):
    """Under Blinka the kernel sets the rate, gives the errors and needs no lock."""

    def __init__(self, scl: Pin, sda: Pin, *, frequency: int = 100_000, timeout: int = 255) -> None:
        host = current()
        self._is_blinka = not host.is_microcontroller
        numbers = _rp2040_numbers(scl, sda) if self._is_hardware else None
        if numbers and (numbers[0] % 4, numbers[1] % 4) not in ((1, 0), (3, 2)):
            raise ValueError("Invalid pins")
        super().__init__(scl=scl, sda=sda)
        pins = self._pins[0], self._pins[1]
        if self._is_blinka and self._is_hardware:
            if pins not in _BLINKA_BUSES:
                raise ValueError(f"No Hardware I2C on (scl,sda)={pins}")
            self._controller = _linux.i2c_controller(_BLINKA_BUSES[pins])
            return
        if (scl.name, sda.name) == ("SDA", "SCL"):
            self.deinit()
            raise ValueError("Invalid pins")
        if any(map(host.is_held_low, pins)):
            self.deinit()
            raise RuntimeError("No pull up found on SDA or SCL; check your wiring")
        self._controller = Controller(whole(frequency), _linux.os_error, errno.ENODEV, errno.ENODEV, pins)
        self._controller.are_pins_aliases = scl.name == "SCL"

    def scan(self) -> list[int]:
        self._require_lock()
        return self._controller.scan()

    def probe(self, address: int) -> bool:
        self._require_lock()
        return self._controller.probe(address & 0x7F)

    def writeto(self, address: int, buffer: Readable, *, start: int = 0, end: int | None = None) -> None:
        self._write(address, to_bytes(buffer[start:end]), stop=True)

    def readfrom_into(self, address: int, buffer: Writable, *, start: int = 0, end: int | None = None) -> None:
        self._require_lock()
        view = writable(memoryview(buffer)[start:end])
        if not view:
            raise ValueError("buffer length must be >= 1")
        view[:] = self._controller.read(address & 0x7F, len(view))

    def writeto_then_readfrom(
        self, address: int, out_buffer: Readable, in_buffer: Writable, *,
        out_start: int = 0, out_end: int | None = None, in_start: int = 0, in_end: int | None = None,
    ) -> None:
        self._write(address, to_bytes(out_buffer[out_start:out_end]), stop=False)
        self.readfrom_into(address, in_buffer, start=in_start, end=in_end)

    def _write(self, address: int, data: bytes, stop: bool) -> None:
        self._require_lock()
        self._controller.write(address & 0x7F, data, stop)

    def _require_lock(self) -> None:
        if self._is_blinka:
            self._check()
        else:
            super()._require_lock()


class SPI(_Bus):
    def __init__(self, clock: Pin, MOSI: Pin | None = None, MISO: Pin | None = None, half_duplex: bool = False) -> None:
        if MOSI is None and MISO is None:
            raise ValueError("Must provide MISO or MOSI pin")
        numbers = _rp2040_numbers(clock, MOSI) if self._is_hardware else None
        if numbers and (numbers[0] % 4, numbers[1] % 4, numbers[0] // 8 % 2) != (2, 3, numbers[1] // 8 % 2):
            raise ValueError("Invalid pins")
        super().__init__(clock=clock, MOSI=MOSI, MISO=MISO)
        self._has_mosi = MOSI is not None
        self._route = ANY_PINS if MOSI is None or MOSI.name == "MOSI" else (self._pins[0], self._pins[1])
        self._use(250_000, 0)

    def configure(self, *, baudrate: int = 100_000, polarity: int = 0, phase: int = 0, bits: int = 8) -> None:
        self._require_lock()
        for name, value in (("polarity", polarity), ("phase", phase)):
            if value not in (0, 1):
                raise ValueError(f"{name} must be 0-1")
        if bits != 8:
            raise OSError(errno.EIO, os.strerror(errno.EIO))
        self._use(whole(baudrate), 2 * polarity + phase)

    def write(self, buffer: Readable, *, start: int = 0, end: int | None = None) -> None:
        self._require_lock()
        if not self._has_mosi:
            raise ValueError("No MOSI pin")
        current().spi_transfer(self.frequency, self._mode, to_bytes(buffer[start:end]), self._route)

    def readinto(self, buffer: Writable, *, start: int = 0, end: int | None = None, write_value: int = 0) -> None:
        self.write_readinto(bytes([write_value]) * len(to_bytes(buffer[start:end])), buffer, in_start=start, in_end=end)

    def write_readinto(
        self, out_buffer: Readable, in_buffer: Writable, *,
        out_start: int = 0, out_end: int | None = None, in_start: int = 0, in_end: int | None = None,
    ) -> None:
        data, view = to_bytes(out_buffer[out_start:out_end]), writable(memoryview(in_buffer)[in_start:in_end])
        if len(data) != len(view):
            raise ValueError("buffer slices must be of equal length")
        self._require_lock()
        view[:] = current().spi_transfer(self.frequency, self._mode, data, self._route)

    def _use(self, hertz: int, mode: int) -> None:
        self.frequency = hertz
        self._mode = mode
        current().use_spi(hertz, mode, self._route)

    def _let_go(self) -> None:
        current().use_spi(0, 0)
