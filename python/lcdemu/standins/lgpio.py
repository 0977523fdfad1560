"""lgpio: its GPIO, I2C and SPI functions."""

import functools
import itertools
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar, cast

from .. import _native
from .._host import current
from .._scheduler import MICROSECOND
from ._common import CallbackThread, pwm_level
from ._linux import BLOCK_MAX, I2cDevice, SpiDevice, has_i2c_bus
from ._pin_owners import GPIO, claim

OFF = LOW = CLEAR = 0
ON = HIGH = SET = 1
GROUP_ALL = 2**64 - 1
SET_ACTIVE_LOW, SET_OPEN_DRAIN, SET_OPEN_SOURCE, SET_PULL_UP, SET_PULL_DOWN, SET_PULL_NONE = 4, 8, 16, 32, 64, 128
RISING_EDGE, FALLING_EDGE, BOTH_EDGES = 1, 2, 3

OKAY = 0
BAD_HANDLE = -5
SPI_OPEN_FAILED = -28
BAD_I2C_BUS = -29
BAD_I2C_ADDR = -30
BAD_I2C_FLAGS = -32
BAD_I2C_PARAM = -39
I2C_WRITE_FAILED = -41
I2C_READ_FAILED = -42
BAD_SPI_COUNT = -43
BAD_SMBUS_CMD = -54
BAD_GPIO_NUMBER = -73
CANNOT_OPEN_CHIP = -78
GPIO_BUSY = -79
GPIO_NOT_ALLOCATED = -80
NOT_GROUP_LEADER = -87
BAD_DEBOUNCE_MICS = -98
BAD_PWM_FREQ = -102
BAD_PWM_DUTY = -103
GPIO_NOT_AN_OUTPUT = -104

_TEXTS = {
    OKAY: "No error",
    BAD_HANDLE: "unknown handle",
    SPI_OPEN_FAILED: "can not open SPI device",
    BAD_I2C_BUS: "bad I2C bus",
    BAD_I2C_ADDR: "bad I2C address",
    BAD_I2C_PARAM: "bad I2C parameter",
    I2C_WRITE_FAILED: "i2c write failed",
    I2C_READ_FAILED: "i2c read failed",
    BAD_GPIO_NUMBER: "bad GPIO number",
    CANNOT_OPEN_CHIP: "can not open gpiochip",
    GPIO_BUSY: "GPIO busy",
    GPIO_NOT_ALLOCATED: "GPIO not allocated",
    BAD_I2C_FLAGS: "bad I2C open flags",
    BAD_SPI_COUNT: "bad SPI count",
    BAD_SMBUS_CMD: "SMBus command not supported by driver",
    NOT_GROUP_LEADER: "GPIO not the group leader",
    BAD_DEBOUNCE_MICS: "bad debounce microseconds",
    BAD_PWM_FREQ: "bad PWM frequency",
    BAD_PWM_DUTY: "bad PWM dutycycle",
    GPIO_NOT_AN_OUTPUT: "GPIO not set as an output",
}

# The header is on chip 0, or on chip 4 of a Pi 5 with an older kernel.
_CHIPS = (0, 4)
_LINES = 54
_LONGEST_DEBOUNCE_US = 5_000_000
_PULLS = {SET_PULL_UP: _native.PULL_UP, SET_PULL_DOWN: _native.PULL_DOWN}

# A program sets this to False to get negative statuses instead.
exceptions = True

_Function = TypeVar("_Function", bound=Callable[..., object])
_Kind = TypeVar("_Kind")
_Data = Iterable[int] | str


class error(Exception):
    __module__ = "lgpio"

    def __init__(self, value: str) -> None:
        self.value = value

    def __str__(self) -> str:
        return repr(self.value)


class _Failure(Exception):
    pass


def error_text(errnum: int) -> str:
    return _TEXTS.get(errnum, "unknown error")


def _reports(on_os_error: int = OKAY, with_data: bool = False) -> Callable[[_Function], _Function]:
    """Turns a failure into `error`, or into a status."""

    def wrap(function: _Function) -> _Function:
        @functools.wraps(function)
        def call(*arguments: object, **keywords: object) -> object:
            try:
                return function(*arguments, **keywords)
            except (_Failure, OSError) as failure:
                status = failure.args[0] if isinstance(failure, _Failure) else on_os_error
            if exceptions:
                raise error(error_text(status))
            return (status, bytearray()) if with_data else status

        return cast(_Function, call)

    return wrap


class _Line:
    def __init__(self, owner: int, gpio: int, flags: int, is_output: bool, group: Sequence[int] = ()) -> None:
        self.owner = owner
        self.gpio = gpio
        self.flags = flags
        self.is_output = is_output
        self.group = group
        self.inversion = int(bool(flags & SET_ACTIVE_LOW))
        self.debounce = 0
        self.changes = 0
        self.steady_level: int | None = None

    def drive(self, level: int) -> tuple[int, int]:
        is_high = bool(level) != self.inversion
        if self.is_output and not self.flags & (SET_OPEN_DRAIN if is_high else SET_OPEN_SOURCE):
            return self.gpio, int(is_high)
        return self.gpio, _PULLS.get(self.flags & (SET_PULL_UP | SET_PULL_DOWN), _native.FLOAT)


class _Chip:
    pass


class _Spi(SpiDevice):
    def __init__(self, bus: int, device: int, hertz: int, mode: int) -> None:
        super().__init__(bus, device)
        self.format = hertz, mode


class _State:
    def __init__(self) -> None:
        self.handles: dict[int, object] = {}
        self.numbers = itertools.count()
        self.lines: dict[int, _Line] = {}
        self.callbacks: list[callback] = []


def _state() -> _State:
    return current().state(_State)


def _open(thing: object) -> int:
    handle = next(_state().numbers)
    _state().handles[handle] = thing
    return handle


def _get(handle: int, kind: type[_Kind]) -> _Kind:
    thing = _state().handles.get(handle)
    if not isinstance(thing, kind):
        raise _Failure(BAD_HANDLE)
    return thing


def _close(handle: int, kind: type) -> int:
    _get(handle, kind)
    del _state().handles[handle]
    return OKAY


def _bytes(data: _Data) -> bytes:
    return data.encode("latin-1") if isinstance(data, str) else bytes(data)


# ---- GPIO ----


def _line(handle: int, gpio: int) -> _Line | None:
    _get(handle, _Chip)
    if gpio not in range(_LINES):
        raise _Failure(BAD_GPIO_NUMBER)
    line = _state().lines.get(gpio)
    if line is not None and line.owner != handle:
        raise _Failure(GPIO_BUSY)
    return line


def _claimed(handle: int, gpio: int) -> _Line:
    line = _line(handle, gpio)
    if line is None:
        raise _Failure(GPIO_NOT_ALLOCATED)
    return line


def _leader(handle: int, gpio: int) -> _Line:
    line = _claimed(handle, gpio)
    if line.group[0] != gpio:
        raise _Failure(NOT_GROUP_LEADER)
    return line


def _claim(handle: int, gpios: Sequence[int], flags: int, levels: Sequence[int] | None) -> int:
    """A single line may be claimed again by its owner. A group must be freed first."""
    for gpio in gpios:
        line = _line(handle, gpio)
        if line is not None and (len(gpios) > 1 or len(line.group) > 1):
            raise _Failure(GPIO_BUSY)
    lines = [_Line(handle, gpio, flags, levels is not None, tuple(gpios)) for gpio in gpios]
    claim(current(), GPIO, *gpios)
    for line in lines:
        _state().lines[line.gpio] = line
        current().on_edge.pop(line.gpio, None)
    current().drive_together(line.drive(level) for line, level in zip(lines, itertools.chain(levels or (), itertools.repeat(0))))
    return OKAY


def _free(gpios: Iterable[int]) -> int:
    """The pins keep their levels, as they do with a Pi's kernel."""
    for gpio in list(gpios):
        del _state().lines[gpio]
        current().on_edge.pop(gpio, None)
    return OKAY


@_reports()
def gpiochip_open(gpiochip: int) -> int:
    if gpiochip not in _CHIPS:
        raise _Failure(CANNOT_OPEN_CHIP)
    return _open(_Chip())


@_reports()
def gpiochip_close(handle: int) -> int:
    _close(handle, _Chip)
    return _free(gpio for gpio, line in _state().lines.items() if line.owner == handle)


@_reports()
def gpio_get_chip_info(handle: int) -> list[int | str]:
    _get(handle, _Chip)
    return [OKAY, _LINES, "gpiochip0", "pinctrl-bcm2711"]


@_reports()
def gpio_get_mode(handle: int, gpio: int) -> int:
    line = _line(handle, gpio)
    return 0 if line is None else line.flags | (0x202 if line.is_output else 0x100)


@_reports()
def gpio_claim_input(handle: int, gpio: int, lFlags: int = 0) -> int:
    return _claim(handle, [gpio], lFlags, None)


@_reports()
def gpio_claim_output(handle: int, gpio: int, level: int = 0, lFlags: int = 0) -> int:
    return _claim(handle, [gpio], lFlags, [level])


@_reports()
def group_claim_input(handle: int, gpio: Sequence[int], lFlags: int = 0) -> int:
    return _claim(handle, gpio, lFlags, None)


@_reports()
def group_claim_output(handle: int, gpio: Sequence[int], levels: Sequence[int] = (0,), lFlags: int = 0) -> int:
    return _claim(handle, gpio, lFlags, levels)


@_reports()
def gpio_free(handle: int, gpio: int) -> int:
    return _free(_leader(handle, gpio).group)


group_free = gpio_free


@_reports()
def gpio_read(handle: int, gpio: int) -> int:
    if _line(handle, gpio) is None:
        _claim(handle, [gpio], 0, None)
    return current().read(gpio) ^ _claimed(handle, gpio).inversion


@_reports()
def gpio_write(handle: int, gpio: int, level: int) -> int:
    line = _line(handle, gpio)
    if line is not None and line.is_output:
        current().drive(*line.drive(level))
        return OKAY
    if line is not None and len(line.group) > 1:
        raise _Failure(GPIO_NOT_AN_OUTPUT)
    return _claim(handle, [gpio], 0, [level])


@_reports()
def group_read(handle: int, gpio: int) -> list[int]:
    line = _leader(handle, gpio)
    current().idle_call()
    return [len(line.group), sum((current().sample(each) ^ line.inversion) << bit for bit, each in enumerate(line.group))]


@_reports()
def group_write(handle: int, gpio: int, group_bits: int, group_mask: int = GROUP_ALL) -> int:
    leader = _leader(handle, gpio)
    if not leader.is_output:
        raise _Failure(GPIO_NOT_AN_OUTPUT)
    lines = enumerate(_state().lines[each] for each in leader.group)
    current().drive_together(line.drive(group_bits >> bit & 1) for bit, line in lines if group_mask >> bit & 1)
    return len(leader.group)


@_reports()
def tx_pwm(handle: int, gpio: int, pwm_frequency: float, pwm_duty_cycle: float, pulse_offset: int = 0, pulse_cycles: int = 0) -> int:
    # No pulses are made, so the offset and the cycles have no effect.
    if pwm_frequency == 0:
        return gpio_write(handle, gpio, LOW)
    if not 0.1 <= pwm_frequency <= 10_000:
        raise _Failure(BAD_PWM_FREQ)
    if not 0 <= pwm_duty_cycle <= 100:
        raise _Failure(BAD_PWM_DUTY)
    return gpio_write(handle, gpio, pwm_level(pwm_duty_cycle / 100))


@_reports()
def gpio_set_debounce_micros(handle: int, gpio: int, debounce_micros: int) -> int:
    if not 0 <= debounce_micros <= _LONGEST_DEBOUNCE_US:
        raise _Failure(BAD_DEBOUNCE_MICS)
    line = _line(handle, gpio)
    if line is not None:
        line.debounce = debounce_micros * MICROSECOND
    return OKAY


@_reports()
def gpio_claim_alert(handle: int, gpio: int, eFlags: int, lFlags: int = 0, notify_handle: int | None = None) -> int:
    # `notify_handle` has no effect.
    before = _line(handle, gpio)
    _claim(handle, [gpio], lFlags, None)
    host, line = current(), _claimed(handle, gpio)
    line.debounce = before.debounce if before else 0

    def report(level: int, change: int) -> None:
        edge = RISING_EDGE if level else FALLING_EDGE
        if change == line.changes and level != line.steady_level:
            line.steady_level = level
            for each in host.state(_State).callbacks:
                if each.gpio == gpio and edge & eFlags & each.edge:
                    host.state(CallbackThread).post(host, functools.partial(each.func, 0, gpio, level, host.scheduler.now // 1000))

    def notice(level: int) -> None:
        """A level is reported once it has been steady for the debounce time."""
        if line.steady_level is None:
            line.steady_level = 1 ^ level ^ line.inversion
        line.changes += 1
        host.scheduler.at(host.scheduler.now + line.debounce, functools.partial(report, level ^ line.inversion, line.changes))

    host.watch(gpio, notice)
    return OKAY


class callback:
    def __init__(self, handle: int, gpio: int, edge: int = RISING_EDGE, func: Callable[..., object] | None = None) -> None:
        self.gpio = gpio
        self.edge = edge
        self.func = func or self._count
        self._tally = 0
        _state().callbacks.append(self)

    def cancel(self) -> None:
        if self in _state().callbacks:
            _state().callbacks.remove(self)

    def tally(self) -> int:
        current().idle_call()
        return self._tally

    def reset_tally(self) -> None:
        self._tally = 0

    def _count(self, *event: Any) -> None:
        self._tally += 1


# ---- I2C ----


def _i2c_write(handle: int, *values: int) -> int:
    device = _get(handle, I2cDevice)
    if any(value not in range(256) for value in values):
        raise _Failure(BAD_I2C_PARAM)
    device.write(*values)
    return OKAY


def _block(data: _Data) -> bytes:
    block = _bytes(data)
    if not 1 <= len(block) <= BLOCK_MAX:
        raise _Failure(BAD_I2C_PARAM)
    return block


@_reports(BAD_I2C_ADDR)
def i2c_open(i2c_bus: int, i2c_address: int, i2c_flags: int = 0) -> int:
    if i2c_flags:
        raise _Failure(BAD_I2C_FLAGS)
    if not has_i2c_bus(i2c_bus):
        raise _Failure(BAD_I2C_BUS)
    return _open(I2cDevice(i2c_bus, i2c_address))


@_reports()
def i2c_close(handle: int) -> int:
    return _close(handle, I2cDevice)


@_reports(I2C_WRITE_FAILED)
def i2c_write_quick(handle: int, bit: int) -> int:
    if bit not in (0, 1):
        raise _Failure(BAD_I2C_PARAM)
    return len(_get(handle, I2cDevice).read(0)) if bit else _i2c_write(handle)


@_reports(I2C_WRITE_FAILED)
def i2c_write_byte(handle: int, byte_val: int) -> int:
    return _i2c_write(handle, byte_val)


@_reports(I2C_WRITE_FAILED)
def i2c_write_byte_data(handle: int, reg: int, byte_val: int) -> int:
    return _i2c_write(handle, reg, byte_val)


@_reports(I2C_WRITE_FAILED)
def i2c_write_word_data(handle: int, reg: int, word_val: int) -> int:
    return _i2c_write(handle, reg, word_val & 0xFF, word_val >> 8)


@_reports(I2C_WRITE_FAILED)
def i2c_write_block_data(handle: int, reg: int, data: _Data) -> int:
    block = _block(data)
    return _i2c_write(handle, reg, len(block), *block)


@_reports(I2C_WRITE_FAILED)
def i2c_write_i2c_block_data(handle: int, reg: int, data: _Data) -> int:
    return _i2c_write(handle, reg, *_block(data))


@_reports(I2C_WRITE_FAILED)
def i2c_write_device(handle: int, data: _Data) -> int:
    if not (values := _bytes(data)):
        raise _Failure(BAD_I2C_PARAM)
    return _i2c_write(handle, *values)


@_reports(I2C_READ_FAILED)
def i2c_read_byte(handle: int) -> int:
    return _get(handle, I2cDevice).read(1)[0]


@_reports(I2C_READ_FAILED)
def i2c_read_byte_data(handle: int, reg: int) -> int:
    return _get(handle, I2cDevice).ask(1, reg)[0]


@_reports(I2C_READ_FAILED)
def i2c_read_word_data(handle: int, reg: int) -> int:
    return _get(handle, I2cDevice).ask_word(reg)


@_reports(I2C_READ_FAILED, with_data=True)
def i2c_read_i2c_block_data(handle: int, reg: int, count: int) -> tuple[int, bytearray]:
    if not 1 <= count <= BLOCK_MAX:
        raise _Failure(BAD_I2C_PARAM)
    return count, bytearray(_get(handle, I2cDevice).ask(count, reg))


@_reports(I2C_READ_FAILED, with_data=True)
def i2c_read_device(handle: int, count: int) -> tuple[int, bytearray]:
    if count < 1:
        raise _Failure(BAD_I2C_PARAM)
    return count, bytearray(_get(handle, I2cDevice).read(count))


@_reports(I2C_READ_FAILED)
def i2c_process_call(handle: int, reg: int, word_val: int) -> int:
    return _get(handle, I2cDevice).ask_word(reg, word_val, word_val >> 8)


@_reports(with_data=True)
def i2c_read_block_data(handle: int, reg: int) -> tuple[int, bytearray]:
    """A Pi's controller cannot take a length from the device."""
    _get(handle, I2cDevice)
    raise _Failure(BAD_SMBUS_CMD)


# ---- SPI ----


def _spi_transfer(handle: int, data: bytes) -> tuple[int, bytearray]:
    if not data:
        raise _Failure(BAD_SPI_COUNT)
    device = _get(handle, _Spi)
    return len(data), bytearray(device.transfer(data, *device.format))


@_reports(SPI_OPEN_FAILED)
def spi_open(spi_device: int, spi_channel: int, baud: int, spi_flags: int = 0) -> int:
    # Of the flags, only the mode has an effect.
    return _open(_Spi(spi_device, spi_channel, baud, spi_flags & 3))


@_reports()
def spi_close(handle: int) -> int:
    return _close(handle, _Spi)


@_reports(with_data=True)
def spi_xfer(handle: int, data: _Data) -> tuple[int, bytearray]:
    return _spi_transfer(handle, _bytes(data))


@_reports(with_data=True)
def spi_read(handle: int, count: int) -> tuple[int, bytearray]:
    return _spi_transfer(handle, bytes(count))


@_reports()
def spi_write(handle: int, data: _Data) -> int:
    return _spi_transfer(handle, _bytes(data))[0]
