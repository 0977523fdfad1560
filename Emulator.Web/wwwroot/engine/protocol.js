// What the engine is asked and what it answers. The other side is Exports.cs.

/**
 * @typedef {object} Calls
 * @property {[{}, Catalogue]} catalogue
 * @property {[CaptureRequest, { html: string }]} check
 * @property {[CaptureRequest & { allModules: boolean }, { json: string }]} sweep
 * @property {[{ name: string }, { channels: Channel[] }]} channels
 * @property {[BenchSetup, BenchModule]} module
 * @property {[BenchSetup, Course & BenchRun]} run
 * @property {[BenchSetup, Course & { vcd: string }]} record
 * @property {[{}, FirmwareOptions]} firmware-options
 * @property {[FirmwareRequest, {}]} start
 * @property {[{ steps: string[], untilMs: number, withinMs: number, judges: boolean }, Frame]} advance
 * @property {[{}, { script: string, arguments: string[], corners: number }]} script
 * @property {[FirmwareRequest & { script?: string }, { json: string, html?: string }]} judge
 */

/**
 * @typedef {object} News Told while a call is under way.
 * @property {string} [stage]
 * @property {number} [progress] From 0 to 1, through the present pass over the file.
 * @property {Verdict} [verdict]
 * @property {number} [run] Which run of the firmware is under way, from 1.
 * @property {number} [timeMs] How far that has got.
 * @property {string} [remark] What the command would say of its work.
 */

/** @typedef {{ news: News } | { answer: { refusal?: string, pins?: PinMap } } | { fault: string }} Message From the worker. */

/**
 * @typedef {object} Catalogue
 * @property {string} version
 * @property {string} defaultModule
 * @property {{ name: string, about: string }[]} parts
 * @property {{ part: string, modules: string[] }[]} chips
 * @property {string[]} roms
 * @property {{ name: string, help: string, choices: string[] }[]} options
 * @property {{ bus: string, lines: string[] }[]} wirings
 */

/**
 * @typedef {object} CaptureRequest
 * @property {string} name
 * @property {Record<string, string>} options
 * @property {string} [moduleFile] In base 64.
 * @property {string} [meantScreen] A check that breaks no rule still fails unless it shows this.
 */

/** @typedef {Record<string, string | null>} PinMap Every line of one bus, with its channel, "none", or null if that is not known. */
/** @typedef {{ json: string, summary: string, svg: string, pins?: PinMap }} Verdict */
/** @typedef {{ path: string, spelling: string, changes: number | null }} Channel */

/**
 * @typedef {object} Report What the page reads of `lcdemu check --format json`.
 * @property {'pass' | 'fail'} verdict
 * @property {string} module
 * @property {number} foscHz
 * @property {number} instructions
 * @property {{ pins: string | null, pinsInferred: boolean } | null} trace
 * @property {{ lines: string[] }} screen
 * @property {Finding[]} findings
 */

/**
 * @typedef {{ rule: string, severity: string, count: number, message: string, fix: string, source: string,
 *   callers?: CallFrame[], waitCallers?: CallFrame[] }} Finding
 * @typedef {{ file: string | null, line: number | null, function: string }} CallFrame
 */

/**
 * @typedef {object} Corner What the page reads of a corner in `lcdemu sweep --format json`.
 * @property {string} module
 * @property {number} foscHz
 * @property {number} vdd
 * @property {string} start
 * @property {string} onBusy
 * @property {'pass' | 'fail'} verdict
 * @property {string[]} rules
 * @property {boolean} screenDiffers
 * @property {string[]} lines
 */

/**
 * @typedef {object} BenchSetup Whatever is left out is typical, or safe.
 * @property {string} steps
 * @property {string} [module]
 * @property {string} [bus]
 * @property {string} [rom]
 * @property {number} [fosc] In kHz.
 * @property {number} [gap] In µs.
 * @property {number} [clear] In µs.
 */

/**
 * @typedef {object} BenchModule
 * @property {string} name
 * @property {string} chip
 * @property {string[]} wirings
 * @property {number} controllers
 * @property {{ controller: number, address: number }[]} rows Where each starts.
 * @property {number} slowestKhz
 * @property {number} typicalKhz
 * @property {number} fastestKhz
 * @property {{ name: string, rowsPerGlyph: number, dots: string, characters: string }} rom The dots are in base 64.
 */

/**
 * @typedef {object} Course How far the steps ran, and the waits that the bench put between them.
 * @property {{ line: number, message: string }} [mistake] The step at which it stopped.
 * @property {number} gapUs
 * @property {number} clearGapUs
 * @property {number} gaps How many of each there were.
 * @property {number} clearGaps
 */

/**
 * @typedef {object} BenchRun
 * @property {string} wiring
 * @property {number} characterBusyUs
 * @property {number} clearBusyUs
 * @property {number} wired This and the next two are sets of pins, with the bits of LcdEmu.Pins.
 * @property {number} high
 * @property {number} floating
 * @property {Report} report
 * @property {string} summary
 * @property {Controller[]} controllers
 * @property {Decoded[]} log
 * @property {string} svg
 * @property {string} [blinkSvg]
 * @property {number | null} [blinkMs]
 */

/**
 * @typedef {object} Controller
 * @property {number} busyUs
 * @property {number | null} addressCounter
 * @property {boolean} inCgram
 * @property {number} ddramAddress Where AC last stood in DDRAM.
 * @property {boolean} isEnabled Whether the next byte goes to it.
 * @property {number} shift
 * @property {Record<string, boolean>} flags By their names in the instruction table.
 * @property {(number | null)[]} ddram
 * @property {(number | null)[]} cgram
 * @property {number[]} visible Places in `ddram`.
 */

/**
 * @typedef {object} Decoded A line of `lcdemu decode --format json`.
 * @property {number} timeNs
 * @property {number} controller
 * @property {number} value
 * @property {string} name
 * @property {string} meaning
 * @property {boolean} lost
 * @property {number} count
 * @property {string[]} rules
 */

/** @typedef {{ boards: string[], parts: string[], devices: { title: string, template: string }[] }} FirmwareOptions */
/** @typedef {{ name: string, arguments: string[] }} FirmwareRequest With options of `lcdemu run`. */

/**
 * @typedef {object} Frame What has happened in a live run since the last.
 * @property {number} timeMs
 * @property {string} serial
 * @property {SettledBoard} [board] The run has started from power-on.
 * @property {string} [svg]
 * @property {Input[]} [inputs]
 * @property {string} [crash]
 * @property {Report} [report] This and the next two come when the run is judged.
 * @property {string} [summary]
 * @property {boolean} [hasShownText]
 */

/**
 * @typedef {object} SettledBoard
 * @property {string} mcu
 * @property {string} freq
 * @property {string} module
 * @property {string | null} pins
 * @property {string[]} devices
 * @property {{ option: string, source: string }[]} inferred
 */

/**
 * @typedef {{ name: string } & ({ kind: 'button' | 'encoder' } | { kind: 'pin', isHigh: boolean }
 *   | { kind: 'keypad', keys: string, columns: number }
 *   | { kind: 'analog' | 'quantity', meaning: string, least: number, most: number, value: number })} Input
 */

export {};
