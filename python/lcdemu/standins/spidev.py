"""spidev."""

import errno
import operator
import re
from collections.abc import Callable, Sequence

from .._host import current
from .._scheduler import MICROSECOND
from ._linux import SpiDevice, low_bytes, os_error

__all__ = ["SpiDev"]

_MOST_BYTES = 4096


class _Setting:
    """An attribute that the kernel has to accept. A Pi's controller sends 8 bits at a time, the high one first, and has no loopback."""

    def __init__(self, kind: type[int], is_accepted: Callable[[int], bool] = lambda value: True) -> None:
        self._kind = kind
        self._is_accepted = is_accepted

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, spi: "SpiDev", owner: type) -> int:
        return spi._settings.get(self._name, self._kind())

    def __set__(self, spi: "SpiDev", value: int) -> None:
        if not isinstance(value, self._kind):
            raise TypeError(f"The {self._name} attribute must be {'boolean' if self._kind is bool else 'an integer'}")
        if self._name == "mode" and value not in range(4):
            raise TypeError("The mode attribute must be an integer between 0 and 3.")
        spi._require_open()
        if not self._is_accepted(value):
            raise os_error(errno.EINVAL)
        spi._settings[self._name] = value


class _KeptSettings(dict[tuple[int, int], dict[str, int]]):
    """The kernel keeps a device's mode when it is closed."""


class SpiDev:
    # `threewire` and `read0` are kept, and have no effect.
    __slots__ = ("read0", "_device", "_settings")

    mode = _Setting(int)
    max_speed_hz = _Setting(int, lambda hertz: hertz > 0)
    bits_per_word = _Setting(int, lambda bits: bits == 8)
    lsbfirst = _Setting(bool, operator.not_)
    loop = _Setting(bool, operator.not_)
    cshigh = _Setting(bool)
    no_cs = _Setting(bool)
    threewire = _Setting(bool)

    def __init__(self, bus: int = -1, client: int = -1) -> None:
        self.read0 = False
        self._device: SpiDevice | None = None
        self._settings: dict[str, int] = {}
        if bus >= 0:
            self.open(bus, client)

    def __enter__(self) -> "SpiDev":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def open(self, bus: int, device: int) -> None:
        self._device = SpiDevice(bus, device)
        self._settings = current().state(_KeptSettings).setdefault((bus, device), {})
        self.max_speed_hz, self.bits_per_word = SpiDevice.DEFAULT_HERTZ, 8

    def open_path(self, path: str) -> None:
        numbers = re.fullmatch(r"/dev/spidev(\d+)\.(\d+)", path)
        if not numbers:
            raise os_error(errno.ENOENT)
        self.open(int(numbers[1]), int(numbers[2]))

    def close(self) -> None:
        self._device, self._settings = None, {}

    def xfer(self, values: Sequence[int], speed_hz: int = 0, delay_usecs: int = 0, bits_per_word: int = 0, /) -> Sequence[int]:
        """What comes in replaces the contents of a list."""
        answer = self._transfer(low_bytes(values), speed_hz, delay_usecs, bits_per_word)
        if isinstance(values, list):
            values[:] = answer
            return values
        return tuple(answer) if isinstance(values, tuple) else list(answer)

    xfer2 = xfer

    def xfer3(self, values: Sequence[int], speed_hz: int = 0, delay_usecs: int = 0, bits_per_word: int = 0, /) -> tuple[int, ...]:
        data = low_bytes(values)
        parts = [data[start:start + _MOST_BYTES] for start in range(0, len(data) or 1, _MOST_BYTES)]
        return tuple(byte for part in parts for byte in self._transfer(part, speed_hz, delay_usecs, bits_per_word))

    def writebytes(self, values: Sequence[int], /) -> None:
        self._transfer(low_bytes(values))

    def writebytes2(self, values: Sequence[int], /) -> None:
        self.xfer3(values)

    def readbytes(self, count: int, /) -> list[int]:
        return list(self._transfer(bytes(min(max(count, 1), _MOST_BYTES))))

    def _transfer(self, data: bytes, speed_hz: int = 0, delay_usecs: int = 0, bits_per_word: int = 0) -> bytes:
        if not data:
            raise TypeError("Empty argument list.")
        if len(data) > _MOST_BYTES:
            raise OverflowError(f"Argument list size exceeds {_MOST_BYTES} bytes.")
        device, hertz = self._require_open(), operator.index(speed_hz) or self.max_speed_hz
        if bits_per_word not in (0, 8):
            raise os_error(errno.EINVAL)
        answer = device.transfer(data, hertz, self.mode, selects=not self.no_cs, active_high=bool(self.cshigh))
        current().scheduler.sleep(operator.index(delay_usecs) * MICROSECOND)
        return answer

    def _require_open(self) -> SpiDevice:
        if self._device is None:
            raise os_error(errno.EBADF)
        return self._device
