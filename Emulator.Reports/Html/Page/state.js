// The module's state at any time, rebuilt from the changes that the emulator recorded. Times are in nanoseconds.

const $ = id => document.getElementById(id);
const data = JSON.parse($('data').textContent);

const LINE_LENGTH = 40;
const FIRST_CGRAM = 128;
const NOWHERE = 200;
const UNWRITTEN = 0x100;
const FIRST_ROM_CODE = 0x10;
const SETTINGS = {
  blink: 1, cursor: 2, displayOn: 4, tallFont: 8, eightBit: 0x10, increments: 0x100, twoLines: 0x200, shiftsOnWrite: 0x400,
};

const hex = value => value.toString(16).toUpperCase().padStart(2, '0');

function element(parent, tag, attributes = {}, text = '') {
  const isSvg = tag === 'svg' || parent instanceof SVGElement;
  const child = isSvg ? document.createElementNS('http://www.w3.org/2000/svg', tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  child.textContent = text;
  return parent.appendChild(child);
}

function formatTime(time) {
  const size = Math.abs(time);
  const [scale, unit, digits] = size < 1e3 ? [1, 'ns', 3] : size < 1e6 ? [1e3, 'µs', 4] : size < 1e10 ? [1e6, 'ms', 4] : [1e9, 's', 7];
  return `${(time / scale).toFixed(digits)} ${unit}`;
}

// How many of the rows, whose first items are rising times, are at or before the time.
function countUpTo(rows, time) {
  let low = 0;
  for (let high = rows.length; low < high;) {
    const middle = (low + high) >> 1;
    if (rows[middle][0] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

// One controller's words: its RAM, then its registers.
class Controller {
  static WORDS = NOWHERE + 5;

  constructor(words) {
    this.ram = words;
    this.registers = words.subarray(NOWHERE + 1);
  }

  get cell() { return this.registers[0]; }
  get shift() { return this.registers[1]; }
  get isOn() { return this.has(SETTINGS.displayOn); }
  get hasCursor() { return this.has(SETTINGS.cursor); }
  get blinks() { return this.has(SETTINGS.blink); }
  get hasTwoLines() { return this.has(SETTINGS.twoLines); }
  get isTall() { return this.has(SETTINGS.tallFont); }
  get increments() { return this.has(SETTINGS.increments); }
  get shiftsOnWrite() { return this.has(SETTINGS.shiftsOnWrite); }
  get isUninitialised() { return this.has(SETTINGS.eightBit) && !this.hasTwoLines && !this.isTall && !this.isOn; }
  get poweredAt() { return this.registers[3]; }

  has(setting) { return (this.registers[2] & setting) !== 0; }

  drives(line) { return line === 0 || this.hasTwoLines; }

  cellAt(line, offset) {
    return line * LINE_LENGTH + (this.shift + offset) % (this.hasTwoLines || line > 0 ? LINE_LENGTH : 2 * LINE_LENGTH);
  }

  addressOf(cell) {
    return cell >= FIRST_CGRAM ? cell - FIRST_CGRAM : this.hasTwoLines && cell >= LINE_LENGTH ? cell - LINE_LENGTH + 0x40 : cell;
  }

  characterOf(code) {
    if (code >= UNWRITTEN) return ' ';
    return code >= FIRST_ROM_CODE ? data.characters[code] : '₀₁₂₃₄₅₆₇'[this.isTall ? (code & 6) >> 1 : code & 7];
  }

  blinkPhaseAt(time) { return Math.floor((time - this.poweredAt) / data.blinkPhase); }
}

class State {
  static SNAPSHOT_EVERY = 256;
  static snapshots = [];

  words = new Float64Array(2 + data.controllers * Controller.WORDS);
  controllers = Array.from({ length: data.controllers }, (_, i) => new Controller(this.words.subarray(2 + i * Controller.WORDS)));
  applied = 0;

  get isPowered() { return this.words[1] !== 0; }
  get isLit() { return this.isPowered && this.words[0] !== 0; }
  get nextChange() { return data.changes[this.applied]?.[0] ?? Infinity; }

  moveTo(time) {
    const wanted = countUpTo(data.changes, time);
    const nearest = Math.min(Math.floor(wanted / State.SNAPSHOT_EVERY), State.snapshots.length - 1);
    if (wanted < this.applied || nearest * State.SNAPSHOT_EVERY > this.applied) {
      this.words.set(State.snapshots[nearest]);
      this.applied = nearest * State.SNAPSHOT_EVERY;
    }
    for (; this.applied < wanted; this.applied++) {
      if (this.applied % State.SNAPSHOT_EVERY === 0) State.snapshots[this.applied / State.SNAPSHOT_EVERY] ??= this.words.slice();
      const change = data.changes[this.applied];
      for (let i = 1; i < change.length; i += 2) this.words[change[i]] = change[i + 1];
    }
  }

  get lines() {
    const characters = data.places.map(([index, line, offset]) => {
      const controller = this.controllers[index];
      const isSeen = this.isPowered && controller.isOn && controller.drives(line);
      return isSeen ? controller.characterOf(controller.ram[controller.cellAt(line, offset)]) : ' ';
    });
    return Array.from({ length: characters.length / data.columns }, (_, row) =>
      characters.slice(row * data.columns, (row + 1) * data.columns).join(''));
  }
}
