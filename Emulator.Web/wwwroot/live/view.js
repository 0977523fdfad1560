// Run: firmware goes in, and runs on the page.

import { bytesOf, othersIgnored } from '../check/drop.js';
import { afterAnyClick, announce, byId, download, element, picture, showNotice } from '../dom.js';
import { loadCatalogue } from '../engine/catalogue.js';
import { Engine, Refusal } from '../engine/engine.js';
import { findingCard } from '../finding.js';
import { messageOf, size } from '../format.js';
import { Checks, commandOf, renamed, seconds } from './checks.js';
import { clearControls, showControls } from './controls.js';
import { EXAMPLES } from './files.js';
import { Player } from './player.js';
import { clearSerial, connectSerial, showSerial } from './serial.js';
import { SettingsForm } from './settings.js';
import { findingsOf, verdictOf } from './verdict.js';

/** @import { Frame } from '../engine/protocol.js' */
/** @import { Replay } from './checks.js' */

const LARGEST_FILE = 64e6;

/** A frame that takes longer is one in which the engine repeats the run, to settle a question. */
const PATIENCE_MS = 700;

/** A run that is slower shows its speed. */
const NEARLY_REAL_TIME = 0.9;

export class FirmwareView {
  #engine = new Engine();
  #checks;
  /** @type {Promise<SettingsForm> | undefined} */
  #formLoading;
  /** @type {SettingsForm | undefined} */
  #form;
  /** @type {File | undefined} */
  #file;
  /** @type {string | undefined} */
  #example;
  /** @type {Player | undefined} Unset until the run has started. */
  #player;
  /** @type {Partial<Frame>} The latest of each field. */
  #run = {};
  #failedCheck = '';
  #isPaused = false;
  #shownFindings = '';
  /** Stands for the present run. An older one finds that it has been replaced, and shows nothing. */
  #work = new AbortController();

  /** @param {(files: File[]) => void} takeDrop */
  constructor(takeDrop) {
    this.#checks = new Checks({
      takeDrop,
      pointAtControls: message => this.#withLinks(message),
      onFailure: why => {
        this.#failedCheck = why;
        this.#refresh();
      },
    });
    connectSerial(this.#send);
    byId('firmware-choose').onclick = byId('firmware-another').onclick = () => byId('file').click();
    byId('firmware-form').oninput = byId('firmware-form').onchange = () => afterAnyClick(() => this.#refresh());
    byId('firmware-apply').onclick = byId('restart').onclick = () => this.#start();
    byId('pause').onclick = () => this.#setPaused(!this.#isPaused);
    byId('full-report').onclick = () => this.#withReplay(replay => this.#checks.report(replay));
    byId('firmware-sweep').onclick = () => this.#withReplay(replay => this.#checks.sweep(replay));
    byId('explore').onclick = () => this.#withReplay(replay => {
      // Every walk repeats the script, so one that only waits is left out, unless it leads to a failure.
      const isNeeded = replay.script?.trim().includes('\n') || verdictOf(this.#run, '').word === 'FAIL';
      this.#checks.explore(isNeeded ? replay : { ...replay, script: undefined });
    });
    byId('save-script').onclick = () => this.#withReplay(replay => this.#saveScript(replay));
  }

  /** @param {URLSearchParams} address */
  show(address) {
    this.#getForm().catch(() => {});
    const example = address.get('example');
    if (example !== null) this.#openExample(example, address);
    else this.#setPaused(this.#isPaused);
  }

  /** Another view has taken the page. */
  leave() {
    this.#player?.pause();
  }

  /** @param {File[]} files */
  open(files) {
    const [file] = files;

    // The next build of the same program is most likely for the same board.
    const given = file.name === this.#file?.name && !this.#example ? this.#form?.given : undefined;
    this.#load(file.name, undefined, given ?? {}, async () => {
      if (/\.ino$/i.test(file.name)) {
        throw new Refusal('The page has no compiler. In the Arduino IDE, choose Sketch, Export Compiled Binary, and drop its .elf file.');
      }
      if (file.size > LARGEST_FILE) throw new Refusal(`${file.name} has ${size(file.size)}, and firmware may have ${size(LARGEST_FILE)}.`);
      return bytesOf(file);
    });
    showNotice('firmware-ignored', othersIgnored(files));
  }

  /**
   * @param {string} name
   * @param {URLSearchParams} address
   */
  #openExample(name, address) {
    this.#load(`${name}.elf`, name, { ...EXAMPLES.get(name), ...Object.fromEntries(address) }, async () => {
      const response = await fetch(`examples/firmware/${name}.elf`);
      if (!response.ok) throw new Refusal(`The example '${name}' did not load.`);
      return response.arrayBuffer();
    });
  }

  /**
   * @param {string} name
   * @param {string | undefined} example
   * @param {Record<string, string>} given
   * @param {() => Promise<ArrayBuffer>} read
   */
  async #load(name, example, given, read) {
    [this.#file, this.#example] = [undefined, example];
    const signal = this.#stop('Starting the engine…');
    showNotice('firmware-ignored', '');
    byId('firmware-name').textContent = name;
    byId('firmware-size').textContent = '';
    [byId('firmware-welcome').hidden, byId('firmware-file').hidden, byId('firmware-settings', 'details').open] = [true, false, false];
    try {
      const [bytes, form] = await Promise.all([read(), this.#getForm()]);
      signal.throwIfAborted();
      this.#file = new File([bytes], name);
      byId('firmware-size').textContent = size(bytes.byteLength);
      form.fill(given);
      await this.#start();
    } catch (thrown) {
      if (!signal.aborted) this.#refuse(thrown);
    }
  }

  #getForm() {
    this.#formLoading ??= Promise.all([loadCatalogue(this.#engine), this.#engine.call('firmware-options', {})])
      .then(([catalogue, options]) => this.#form = new SettingsForm(catalogue, options, () => this.#start()));
    this.#formLoading.catch(() => { this.#formLoading = undefined; });
    return this.#formLoading;
  }

  /** From power-on, with the settings on show. */
  async #start() {
    const [file, form] = [this.#file, this.#form];
    if (!file || !form) return;
    const request = { name: file.name, arguments: form.take() };
    const signal = this.#stop('Working out the board…');
    try {
      await this.#engine.call('start', request, file, ({ run, timeMs }) => {
        if (run && timeMs && !signal.aborted) showWork(`Working out the board: run ${run}, at ${seconds(timeMs)}`);
      });
      signal.throwIfAborted();
      this.#player = new Player(this.#engine, signal, frame => this.#await(frame, signal));
      this.#setPaused(false);
    } catch (thrown) {
      if (!signal.aborted) this.#refuse(thrown);
    }
  }

  /**
   * Ends the present run, and takes all that it has shown off the page.
   * @param {string} stage What happens next.
   */
  #stop(stage) {
    this.#work.abort();
    this.#engine.cancel();
    [this.#work, this.#player] = [new AbortController(), undefined];
    this.#clearRun();
    showNotice('firmware-remark', '');
    showWork(stage);
    byId('firmware-refusal').hidden = true;
    this.#refresh();
    return this.#work.signal;
  }

  #clearRun() {
    [this.#run, this.#failedCheck] = [{}, ''];
    this.#checks.clear();
    clearControls();
    clearSerial();
    byId('saved-script').hidden = true;
  }

  /**
   * @param {Promise<Frame>} coming
   * @param {AbortSignal} signal
   * @returns {Promise<boolean>} Whether the run can go on.
   */
  async #await(coming, signal) {
    const timer = setTimeout(() => { byId('firmware-speed').textContent = 'Looking closer at the run so far…'; }, PATIENCE_MS);
    try {
      const frame = await coming;
      if (!signal.aborted) this.#showFrame(frame);
      return !signal.aborted && !frame.crash;
    } catch (thrown) {
      if (signal.aborted) return false;
      this.#stop('');
      this.#refuse(thrown);
      return false;
    } finally {
      clearTimeout(timer);
    }
  }

  /** @param {Frame} frame */
  #showFrame(frame) {
    if (frame.board) {
      const why = `Its traffic after ${seconds(this.#run.timeMs ?? 0)} showed more of the board, so it was started again.`;
      if (this.#run.board) showNotice('firmware-remark', why);
      this.#clearRun();
      this.#form?.showBoard(frame.board);
      showWork('');
    }
    const before = verdictOf(this.#run, '');
    const after = verdictOf(Object.assign(this.#run, frame), '');
    if (after.tone === 'error' && after.word !== before.word) this.#checks.withdrawPass();
    if (frame.svg) byId('firmware-glass').replaceChildren(picture(frame.svg));
    if (frame.inputs) showControls(frame.inputs, this.#send);
    if (frame.crash) this.#refuse(new Refusal(frame.crash), 'The firmware crashed');
    showSerial(frame.serial);
    this.#refresh();
  }

  /** @type {import('./controls.js').Send} */
  #send = (...steps) => {
    this.#player?.send(...steps);
    this.#setPaused(false);
  };

  /** @param {boolean} isPaused */
  #setPaused(isPaused) {
    this.#isPaused = isPaused;
    if (isPaused || this.#run.crash || byId('firmware').hidden) this.#player?.pause();
    else this.#player?.play();
    this.#refresh();
  }

  /** @param {(replay: Replay) => void} act Gets the run so far, which is paused. */
  async #withReplay(act) {
    const [file, { signal }] = [this.#file, this.#work];
    this.#setPaused(true);
    await this.#player?.pause();
    if (!file || signal.aborted) return;
    const replay = await this.#engine.call('script', {});
    const { timeMs = 0, hasShownText = false, report, board } = this.#run;
    const caveat = report?.findings.some(({ rule }) => rule === 'assumed-clock') ? `The clock is only assumed to be ${board?.freq}.` : '';
    if (!signal.aborted) act({ ...replay, file, timeMs, hasShownText, caveat });
  }

  /** @param {Replay} replay */
  #saveScript(replay) {
    const [{ file, script }, command] = [replay, commandOf(replay)];
    download(renamed(file.name, '.script'), 'text/plain', `# ${command.replace(/[\r\n\u0085\u2028\u2029\f]/g, ' ')}\n${script}`);
    byId('script-command').textContent = command;
    Object.assign(byId('example-file'), { hidden: !this.#example, href: `examples/firmware/${this.#example}.elf` });
    byId('saved-script').hidden = false;
  }

  /** @param {string} message */
  #withLinks(message) {
    return this.#file && this.#form ? this.#form.pointAtControls(message, this.#file.name) : [message];
  }

  /**
   * @param {unknown} thrown
   * @param {string} title
   */
  #refuse(thrown, title = thrown instanceof Refusal ? 'Could not run' : 'Something went wrong') {
    showWork('');
    byId('firmware-refusal-title').textContent = title;
    byId('firmware-refusal-text').replaceChildren(...this.#withLinks(messageOf(thrown)));
    byId('firmware-refusal').hidden = false;
    if (!this.#run.crash && byId('firmware-refusal').querySelector('.link')) byId('firmware-settings', 'details').open = true;
    this.#refresh();
  }

  /** Decides what may be seen and pressed. A verdict is on show only beside the settings that it was reached with. */
  #refresh() {
    const { board, crash, timeMs = 0 } = this.#run;
    const isEdited = Boolean(this.#file && this.#form?.isEdited);
    byId('firmware').classList.toggle('edited', isEdited);
    byId('firmware-parts').hidden = !board;
    byId('firmware-settings').hidden = !this.#file;
    byId('save-script', 'button').disabled = !board || isEdited;
    for (const id of ['full-report', 'firmware-sweep', 'explore', 'pause', 'firmware-hands']) {
      byId(id).toggleAttribute('disabled', !board || isEdited || Boolean(crash));
    }

    const speed = this.#player?.speed ?? 1;
    write('pause', this.#isPaused ? 'Resume' : 'Pause');
    write('firmware-time', seconds(timeMs));
    write('firmware-speed', this.#isPaused || crash || speed >= NEARLY_REAL_TIME ? '' : `${Math.ceil(100 * speed)}% of real time`);

    const { word, tone, text } = verdictOf(this.#run, this.#failedCheck);
    if (board && byId('firmware-verdict').firstChild?.textContent !== word) announce(`${word} ${text}`);
    if (byId('firmware-verdict').textContent !== `${word} ${text}`) {
      byId('firmware-verdict').replaceChildren(element('b', { className: `verdict ${tone}` }, word), ` ${text}`);
    }
    if (!byId('firmware').hidden) document.title = board && !isEdited ? `${word}: ${this.#file?.name} · lcdemu` : 'Run · lcdemu';
    this.#showFindings();
  }

  /** A card is rebuilt only when its words change, so that its links can be pressed while its count goes up. */
  #showFindings() {
    const findings = findingsOf(this.#run);
    const words = JSON.stringify(findings.map(({ rule, severity, message, fix }) => [rule, severity, message, fix]));
    const list = byId('firmware-findings');
    if (words !== this.#shownFindings) list.replaceChildren(...findings.map(each => findingCard(each, text => this.#withLinks(text))));
    this.#shownFindings = words;
    list.querySelectorAll('h2 small').forEach((count, index) => {
      count.textContent = findings[index].count > 1 ? `${findings[index].count} times` : '';
    });
  }
}

/**
 * @param {string} id
 * @param {string} text
 */
function write(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** @param {string} stage Empty when the work is over. */
function showWork(stage) {
  byId('firmware-stage').textContent = stage;
  byId('firmware-working').hidden = !stage;
}
