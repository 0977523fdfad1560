"""smbus2. It differs from smbus in its keywords and its errors, and adds combined transfers."""

import errno
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from enum import IntFlag

from ._linux import BLOCK_MAX, I2cDevice, has_i2c_bus, low_bytes, os_error, refuse_pec

__all__ = ["I2cFunc", "SMBus", "i2c_msg"]
__version__ = "0.4.3"

# Programs also import these names from smbus2.smbus2.
__path__: list[str] = []
smbus2 = sys.modules[__name__]

I2C_M_RD = 1
I2C_SMBUS_BLOCK_MAX = BLOCK_MAX

# I2C_RDWR_IOCTL_MAX_MSGS
_MOST_MESSAGES = 42


class I2cFunc(IntFlag):
    """The I2C_FUNC_ bits of linux/i2c.h."""

    I2C, ADDR_10BIT, PROTOCOL_MANGLING, SMBUS_PEC, NOSTART, SLAVE = (1 << bit for bit in range(6))
    (
        SMBUS_BLOCK_PROC_CALL, SMBUS_QUICK, SMBUS_READ_BYTE, SMBUS_WRITE_BYTE, SMBUS_READ_BYTE_DATA, SMBUS_WRITE_BYTE_DATA,
        SMBUS_READ_WORD_DATA, SMBUS_WRITE_WORD_DATA, SMBUS_PROC_CALL, SMBUS_READ_BLOCK_DATA, SMBUS_WRITE_BLOCK_DATA,
        SMBUS_READ_I2C_BLOCK, SMBUS_WRITE_I2C_BLOCK, SMBUS_HOST_NOTIFY,
    ) = (1 << bit for bit in range(15, 29))
    SMBUS_BYTE = SMBUS_READ_BYTE | SMBUS_WRITE_BYTE
    SMBUS_BYTE_DATA = SMBUS_READ_BYTE_DATA | SMBUS_WRITE_BYTE_DATA
    SMBUS_WORD_DATA = SMBUS_READ_WORD_DATA | SMBUS_WRITE_WORD_DATA
    SMBUS_BLOCK_DATA = SMBUS_READ_BLOCK_DATA | SMBUS_WRITE_BLOCK_DATA
    SMBUS_I2C_BLOCK = SMBUS_READ_I2C_BLOCK | SMBUS_WRITE_I2C_BLOCK
    SMBUS_EMUL = (
        SMBUS_QUICK | SMBUS_BYTE | SMBUS_BYTE_DATA | SMBUS_WORD_DATA | SMBUS_PROC_CALL | SMBUS_WRITE_BLOCK_DATA
        | SMBUS_I2C_BLOCK | SMBUS_PEC
    )


class i2c_msg:
    def __init__(self, addr: int, flags: int, data: bytes) -> None:
        self.addr = addr
        self.flags = flags
        self.len = len(data)
        self._data = data

    @staticmethod
    def read(address: int, length: int) -> "i2c_msg":
        return i2c_msg(address, I2C_M_RD, bytes(length))

    @staticmethod
    def write(address: int, buf: Iterable[int] | str) -> "i2c_msg":
        return i2c_msg(address, 0, buf.encode("latin-1") if isinstance(buf, str) else bytes(buf))

    @property
    def buf(self) -> list[bytes]:
        return [bytes([byte]) for byte in self._data]

    def __iter__(self) -> Iterator[int]:
        return iter(self._data)

    def __len__(self) -> int:
        return self.len

    def __bytes__(self) -> bytes:
        return self._data

    def __str__(self) -> str:
        return self._data.decode(errors="ignore")

    def __repr__(self) -> str:
        return f"i2c_msg({self.addr},{self.flags},{self._data!r})"


class SMBus:
    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        # It has no effect, here or in a call.
        self.force = force
        self.funcs = I2cFunc(0)
        self.address: int | None = None
        self._bus: int | None = None
        if bus is not None:
            self.open(bus)

    def __enter__(self) -> "SMBus":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def open(self, bus: int | str) -> None:
        if not isinstance(bus, (int, str)):
            raise TypeError(f"Unexpected type(bus)={type(bus)}")
        path = bus if isinstance(bus, str) else f"/dev/i2c-{bus}"
        number = re.fullmatch(r"/dev/i2c-(\d+)", path)
        if not number or not has_i2c_bus(int(number[1])):
            raise os_error(errno.ENOENT, path)
        self._bus = int(number[1])
        self.funcs = I2cFunc.I2C | I2cFunc.SMBUS_EMUL

    def close(self) -> None:
        self._bus = None

    def enable_pec(self, enable: bool = True) -> None:
        refuse_pec(enable)

    pec = property(lambda self: 0, enable_pec)

    def write_quick(self, i2c_addr: int, force: bool | None = None) -> None:
        self._device(i2c_addr).write()

    def read_byte(self, i2c_addr: int, force: bool | None = None) -> int:
        return self._device(i2c_addr).read(1)[0]

    def write_byte(self, i2c_addr: int, value: int, force: bool | None = None) -> None:
        self._device(i2c_addr).write(value)

    def read_byte_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return self._device(i2c_addr).ask(1, register)[0]

    def write_byte_data(self, i2c_addr: int, register: int, value: int, force: bool | None = None) -> None:
        self._device(i2c_addr).write(register, value)

    def read_word_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return self._device(i2c_addr).ask_word(register)

    def write_word_data(self, i2c_addr: int, register: int, value: int, force: bool | None = None) -> None:
        self._device(i2c_addr).write_word(register, value)

    def process_call(self, i2c_addr: int, register: int, value: int, force: bool | None = None) -> int:
        return self._device(i2c_addr).ask_word(register, value, value >> 8)

    def read_block_data(self, i2c_addr: int, register: int, force: bool | None = None) -> list[int]:
        return list(self._device(i2c_addr).ask_block(register))

    def write_block_data(self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None) -> None:
        self._device(i2c_addr).write(register, len(data), *_block(data))

    def block_process_call(self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None) -> list[int]:
        return list(self._device(i2c_addr).ask_block(register, len(data), *_block(data)))

    def read_i2c_block_data(self, i2c_addr: int, register: int, length: int, force: bool | None = None) -> list[int]:
        if length > BLOCK_MAX:
            raise ValueError(f"Desired block length over {BLOCK_MAX} bytes")
        return list(self._device(i2c_addr).ask(length, register))

    def write_i2c_block_data(self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None) -> None:
        self._device(i2c_addr).write(register, *_block(data))

    def i2c_rdwr(self, *i2c_msgs: i2c_msg) -> None:
        if not 0 < len(i2c_msgs) <= _MOST_MESSAGES:
            raise os_error(errno.EINVAL)
        # The BCM2835's driver takes a read only as the last message.
        if any(message.flags & I2C_M_RD for message in i2c_msgs[:-1]):
            raise os_error(errno.EOPNOTSUPP)
        for number, message in enumerate(i2c_msgs, 1):
            device, is_last = self._device(message.addr), number == len(i2c_msgs)
            if message.flags & I2C_M_RD:
                message._data = device.read(message.len, is_last)
            else:
                device.write(*message, stop=is_last)

    def _device(self, address: int) -> I2cDevice:
        if self._bus is None:
            # The real one passes None to ioctl.
            raise TypeError("argument must be an int, or have a fileno() method.")
        self.address = address
        return I2cDevice(self._bus, address)


def _block(data: Sequence[int]) -> bytes:
    if len(data) > BLOCK_MAX:
        raise ValueError(f"Data length cannot exceed {BLOCK_MAX} bytes")
    return low_bytes(data)
