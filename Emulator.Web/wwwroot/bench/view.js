// Bench: every control edits the state, and the engine runs the state's steps again from power-on.

import { byId, copy, showNotice } from '../dom.js';
import { loadCatalogue } from '../engine/catalogue.js';
import { Engine } from '../engine/engine.js';
import { messageOf } from '../format.js';
import { ModulePicker } from '../module-picker.js';
import { keep } from '../tab-storage.js';
import { stoppedAt } from './course.js';
import { showFindings } from './findings.js';
import { showGlass } from './glass.js';
import { LESSONS } from './lessons.js';
import { hashOf, stateOf } from './link.js';
import { showLog } from './log.js';
import { showMemory } from './memory.js';
import { Timing } from './timing.js';
import { Tools } from './tools/tools.js';
import { UndoStack } from './undo.js';

/** @import { BenchModule, BenchRun, Course } from '../engine/protocol.js' */
/** @import { BenchState } from './link.js' */

/**
 * @typedef {object} Bench What a control may do.
 * @property {BenchState} state
 * @property {(changes: Partial<BenchState>, gesture?: unknown) => void} change See UndoStack for the gesture.
 * @property {(...steps: string[]) => void} add
 */

/** @typedef {{ state: BenchState, module: BenchModule, run: Course & BenchRun }} Shown */

/** Safari throws at a page that replaces its address more than ten times a second. */
const ADDRESS_EVERY_MS = 150;

/** @type {Record<string, string>} */
const WIRING_NAMES = { i2c: 'I²C', spi: 'SPI' };

/** @implements {Bench} */
export class BenchView {
  /** @type {BenchState} */
  state = { steps: '' };
  #engine = new Engine();
  #tools = new Tools(this);
  #timing = new Timing(this);
  /** @type {ModulePicker | undefined} */
  #picker;
  /** @type {{ key: string, module: BenchModule } | undefined} */
  #fitted;
  #isRunning = false;
  #addressTimer = 0;
  #undoStack = new UndoStack();
  #hasState = false;
  /** @type {unknown} Why the address gave no state. The old one is then not to be drawn. */
  #linkFault;

  constructor() {
    const [lesson, steps] = [byId('lesson', 'select'), byId('steps', 'textarea')];
    lesson.append(new Option('Choose a lesson…', ''), ...Object.keys(LESSONS).map(name => new Option(name)));
    lesson.onchange = () => { if (lesson.value) location.hash = hashOf(LESSONS[lesson.value]); };
    steps.oninput = event => {
      const isOneKey = Math.abs(steps.value.length - this.state.steps.length) === 1;
      this.change({ steps: steps.value }, isOneKey && event instanceof InputEvent ? event.inputType : undefined);
    };
    byId('wiring').onchange = () => this.change({ bus: byId('wiring', 'select').value });
    byId('rom-name').onchange = () => this.change({ rom: byId('rom-name', 'select').value || undefined });
    byId('undo').onclick = () => this.#undo();
    byId('power-cycle').onclick = () => this.change({ steps: 'wait 50ms\n' });
    byId('copy-link').onclick = () => copy(new URL(hashOf(this.state), location.href).href, byId('copy-link', 'button'));
    byId('to-report').onclick = () => {
      this.#writeAddress();
      location.hash = hashOf(this.state, 'report');
    };
  }

  /** @param {URLSearchParams} address */
  show(address) {
    clearTimeout(this.#addressTimer);
    this.#addressTimer = 0;
    try {
      const state = stateOf(address);
      if (this.#hasState) this.#undoStack.record(this.state, state);
      this.#take(state);
    } catch (thrown) {
      refuse(this.#linkFault = thrown);
    }
  }

  /**
   * @param {Partial<BenchState>} changes
   * @param {unknown} [gesture]
   */
  change(changes, gesture) {
    const state = { ...this.state, ...changes };
    this.#undoStack.record(this.state, state, gesture);
    this.#edit(state);
  }

  /** @param {string[]} steps */
  add(...steps) {
    this.change({ steps: `${this.state.steps.replace(/[^\n]$/, '$&\n')}${steps.join('\n')}\n` });
  }

  #undo() {
    const earlier = this.#undoStack.pop();
    if (earlier) this.#edit({ ...earlier, tool: this.state.tool });
  }

  /** @param {BenchState} state */
  #edit(state) {
    this.#take(state);
    this.#addressTimer ||= setTimeout(() => this.#writeAddress(), ADDRESS_EVERY_MS);
  }

  #writeAddress() {
    clearTimeout(this.#addressTimer);
    this.#addressTimer = 0;
    if (!byId('bench').hidden) history.replaceState(null, '', hashOf(this.state));
  }

  /** @param {BenchState} state */
  #take(state) {
    [this.state, this.#hasState, this.#linkFault] = [state, true, undefined];
    const [steps, hash] = [byId('steps', 'textarea'), hashOf(state)];
    keep('bench', byId('to-bench', 'a').href = hash);
    byId('undo', 'button').disabled = this.#undoStack.isEmpty;
    byId('lesson', 'select').value = Object.keys(LESSONS).find(name => LESSONS[name].steps === state.steps) ?? '';
    if (steps.value !== state.steps) {
      steps.value = state.steps;
      steps.scrollTop = steps.scrollHeight;
    }
    this.#tools.follow(state);
    if (!this.#isRunning) this.#catchUp();
  }

  /** A slider changes the state faster than the engine answers, so the states in between are never run. */
  async #catchUp() {
    this.#isRunning = true;
    byId('bench').ariaBusy = 'true';
    for (let state; state !== this.state;) {
      state = this.state;
      try {
        this.#picker ??= await this.#offerLists();
        const module = await this.#moduleOf(state);
        const run = await this.#engine.call('run', state);
        if (!this.#linkFault) this.#draw({ state, module, run });
      } catch (thrown) {
        refuse(thrown);
      }
    }
    this.#isRunning = false;
    byId('bench').ariaBusy = 'false';
  }

  async #offerLists() {
    const catalogue = await loadCatalogue(this.#engine);
    const picker = new ModulePicker(catalogue, null, () => this.change({ module: picker.value || undefined, fosc: undefined }));
    byId('bench-module').replaceWith(...picker.fields);
    byId('rom-name').append(new Option('Its own', ''), ...catalogue.roms.map(name => new Option(name)));
    return picker;
  }

  /** @param {BenchState} state */
  async #moduleOf(state) {
    const key = `${state.module} ${state.rom}`;
    if (this.#fitted?.key !== key) {
      const module = await this.#engine.call('module', state);
      this.#fitted = { key, module };
      byId('wiring').replaceChildren(...module.wirings.map(name => new Option(WIRING_NAMES[name] ?? name, name)));
    }
    return this.#fitted.module;
  }

  /** @param {Shown} shown */
  #draw(shown) {
    const { state, module, run } = shown;
    const note = state.steps.match(/^(#.*\n)+/)?.[0].replace(/^#/gm, '').trim() ?? '';
    showNotice('bench-note', note);
    showMistake(run.mistake);
    if (this.#picker) this.#picker.value = module.name;
    byId('rom-name', 'select').value = state.rom ? module.rom.name : '';
    byId('wiring', 'select').value = run.wiring;
    for (const control of byId('bench').querySelectorAll('.parallel')) control.toggleAttribute('hidden', !run.wired);
    [byId('bench-refusal').hidden, byId('bench-parts').hidden] = [true, false];
    for (const show of [showGlass, showFindings, showMemory, showLog]) show(shown);
    this.#tools.show(shown);
    if (state === this.state) this.#timing.show(shown);
  }
}

/** @param {Course['mistake']} mistake */
function showMistake(mistake) {
  const steps = byId('steps', 'textarea');
  steps.ariaInvalid = String(Boolean(mistake));
  byId('stopped').hidden = !mistake;
  byId('to-report', 'button').disabled = Boolean(mistake);
  byId('mistake').textContent = mistake ? stoppedAt(mistake) : '';
  if (!mistake) return;
  byId('find-mistake').onclick = () => {
    const lines = steps.value.split('\n').slice(0, mistake.line);
    const end = lines.join('\n').length;
    steps.setSelectionRange(end - lines[lines.length - 1].length, end);
    steps.focus();
  };
}

/** @param {unknown} thrown */
function refuse(thrown) {
  byId('to-report', 'button').disabled = true;
  byId('bench-refusal-text').textContent = messageOf(thrown);
  [byId('bench-refusal').hidden, byId('bench-note').hidden, byId('bench-parts').hidden] = [false, true, true];
}
