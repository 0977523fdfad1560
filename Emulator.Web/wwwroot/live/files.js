// Which files and examples are firmware.

const FIRMWARE = /\.(hex|ihx|ihex|a90|srec|s19|mot|elf|ino)$/i;
const CAPTURE = /\.(vcd|sr|csv|gz)$/i;

/** @type {Map<string, Record<string, string>>} The settings of each example, which is examples/firmware/NAME.elf. */
export const EXAMPLES = new Map(Object.entries({
  thermostat: { board: 'uno', device: 'ds3231:time=2025-01-01T06:59:57\nds18b20:pin=7\nencoder:a=2,b=3' },
  voltmeter: { board: 'uno', device: '' },
}));

/**
 * @param {File} file
 * @param {boolean} isExpected Whether firmware is what the page asks for. It decides for a name that tells nothing.
 */
export const isFirmware = ({ name }, isExpected) => FIRMWARE.test(name) || (isExpected && !CAPTURE.test(name));
