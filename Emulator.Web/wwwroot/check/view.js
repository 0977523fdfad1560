// Check: a capture goes in, and the report comes out.

import { assumedWaits, stoppedAt } from '../bench/course.js';
import { stateOf } from '../bench/link.js';
import { announce, byId, download, element, picture, showNotice, verdictBadge } from '../dom.js';
import { loadCatalogue } from '../engine/catalogue.js';
import { Cancelled, Engine, Refusal } from '../engine/engine.js';
import { messageOf, size } from '../format.js';
import { bytesOf, othersIgnored } from './drop.js';
import { OptionsForm } from './options.js';
import { ReportFrame } from './report-frame.js';
import { showNews, showStage } from './progress.js';
import { failsOnlyByComparison, ONLY_BY_COMPARISON, sweepTable } from './sweep.js';

/** @import { CaptureRequest, Channel, Report, Verdict } from '../engine/protocol.js' */
/** @import { CornerView } from './sweep.js' */

const LARGEST_FILE = 100e6;

/** The report of a small file is nearly always ready by then, and appears in one step. Else the verdict goes first. */
const PATIENCE_MS = 1500;
const SMALL_FILE = 500e3;

export class CheckView {
  #engine = new Engine();
  #frame;
  /** @type {Promise<OptionsForm> | undefined} */
  #formLoading;
  /** @type {OptionsForm | undefined} */
  #form;
  /** @type {File | undefined} */
  #file;
  /** @type {{ example?: string, isOwn?: boolean }} Where the file came from. */
  #origin = {};
  /** @type {Channel[] | undefined} */
  #channels;
  /** @type {{ json?: string, html?: string }} Of the report on show. */
  #results = {};
  /** @type {CaptureRequest | undefined} What the user last asked of a file of their own. */
  #lastRequest;
  /** @type {CaptureRequest | undefined} What the form last asked. */
  #request;
  /** @type {{ json: string, allModules: boolean } | undefined} The last sweep of that request that ran to its end. */
  #swept;
  #isSweeping = false;
  /** @type {CornerView | undefined} The corner whose report is on show, in place of the form's. */
  #corner;
  #title = 'lcdemu';
  /** Stands for the work in hand. Older work finds that it has been replaced, and shows nothing. */
  #work = new AbortController();

  /** @param {(files: File[]) => void} takeDrop */
  constructor(takeDrop) {
    this.#frame = new ReportFrame(byId('report'), takeDrop);
    byId('limit').textContent = size(LARGEST_FILE);
    byId('choose').onclick = byId('another').onclick = () => byId('file').click();
    byId('retry').onclick = byId('check-edits').onclick = () => this.#check();
    byId('cancel').onclick = () => this.#cancel();
    byId('options').oninput = () => this.#refresh();
    byId('leave-corner').onclick = () => this.#view(undefined);
    byId('run-sweep').onclick = () => this.#sweep(this.#swept?.allModules ?? false);
    byId('all-modules').onchange = () => this.#sweep(byId('all-modules', 'input').checked);
    byId('save-report').onclick = () => this.#checkEdits().then(() => this.#save('.html', 'text/html', this.#results.html));
    byId('save-json').onclick = () => this.#checkEdits().then(() => this.#save('.json', 'application/json', this.#results.json));
    byId('save-sweep').onclick = async () => {
      if (this.#isEdited) await this.#sweep(this.#swept?.allModules ?? false);
      this.#save('-sweep.json', 'application/json', this.#swept?.json);
    };
    byId('pin-map').addEventListener('toggle', () => this.#listChannels());
  }

  /** @param {URLSearchParams} address */
  show(address) {
    this.#getForm();
    const example = address.get('example');
    if (example !== null) this.#openExample(example, address);
    else if (address.has('report')) this.#openBench(address);
    else if (!address.has('check')) this.#close();
    this.#refresh();
  }

  /** @param {File[]} files */
  open(files) {
    const [file] = files;
    this.#close();
    showNotice('remark', othersIgnored(files));
    if (file.size > LARGEST_FILE) {
      this.#refuse('Too large for this page', `${file.name} has ${size(file.size)}, and the page takes up to ${size(LARGEST_FILE)}. ` +
        `The command streams a file of any size: lcdemu check "${file.name}" --html report.html`);
      return;
    }

    // A browser will not read a file again once it has changed on disk, and every change of an option needs it again.
    this.#do('Reading the file', async signal => {
      const bytes = await bytesOf(file);
      signal.throwIfAborted();
      this.#take(new File([bytes], file.name), { isOwn: true }, carriedOver(this.#lastRequest, file));
    });
  }

  /**
   * @param {string} name
   * @param {URLSearchParams} options
   */
  #openExample(name, options) {
    this.#close();
    this.#do('Fetching the example', async signal => {
      const response = /^[\w-]+$/.test(name) ? await fetch(`examples/${name}.vcd`, { signal }) : null;
      if (!response?.ok) throw new Refusal(`There is no example named '${name}'.`);
      const file = new File([await response.blob()], `${name}.vcd`);
      signal.throwIfAborted();
      this.#take(file, { example: name }, options);
    });
  }

  /** @param {URLSearchParams} address It holds the bench's state. */
  #openBench(address) {
    this.#close();
    this.#do('Running the steps', async signal => {
      const state = stateOf(address);
      const recording = await this.#engine.call('record', state);
      signal.throwIfAborted();
      if (recording.mistake) throw new Refusal(stoppedAt(recording.mistake));
      showNotice('remark', `This is a recording of the bench. ${assumedWaits(state.steps, recording)}`);
      this.#take(new File([recording.vcd], 'bench.vcd'), {}, new URLSearchParams());
    });
  }

  /**
   * @param {File} file
   * @param {{ example?: string, isOwn?: boolean }} origin
   * @param {URLSearchParams} options
   */
  #take(file, origin, options) {
    [this.#file, this.#origin] = [file, origin];
    byId('file-name').textContent = file.name;
    byId('file-size').textContent = size(file.size);
    const hadFocus = byId('welcome').contains(document.activeElement);
    [byId('welcome').hidden, byId('capture').hidden] = [true, false];
    if (hadFocus) byId('another').focus();
    this.#check(options);
  }

  #close() {
    this.#stop();
    this.#clear();
    this.#file = this.#channels = undefined;
    showNotice('remark', '');
    [byId('welcome').hidden, byId('capture').hidden, byId('pin-map', 'details').open] = [false, true, false];
  }

  #clear() {
    this.#request = this.#swept = this.#corner = undefined;
    byId('corners').replaceChildren();
    this.#clearReport();
  }

  #clearReport() {
    this.#results = {};
    this.#title = 'lcdemu';
    byId('refusal').hidden = byId('first-look').hidden = true;
    byId('pins-in-use').textContent = '';
    this.#frame.clear();
    this.#refresh();
  }

  /** Also starts the engine, while the user looks for a file. */
  #getForm() {
    this.#formLoading ??= loadCatalogue(this.#engine)
      .then(catalogue => this.#form = new OptionsForm(catalogue, () => this.#check()));
    this.#formLoading.catch(() => { this.#formLoading = undefined; });
    return this.#formLoading;
  }

  /** Whether the results on hand are for other settings than the form now shows. */
  get #isEdited() {
    return Boolean(this.#request && this.#form?.isEdited);
  }

  async #checkEdits() {
    if (this.#isEdited) await this.#check();
  }

  /** @param {URLSearchParams} [options] For a new file: what replaces the options of the last one. */
  async #check(options) {
    const file = this.#file;
    if (!file) return;
    this.#clear();
    await this.#do('Starting the engine', async signal => {
      const form = await this.#getForm();
      if (options) form.reset(options);
      signal.throwIfAborted();
      const request = this.#request = form.requestFor(file.name);
      const { example, isOwn } = this.#origin;
      if (isOwn) this.#lastRequest = request;
      if (example && !byId('check').hidden) history.replaceState(null, '', `#${new URLSearchParams({ example, ...request.options })}`);
      await this.#report(file, request, signal);
    });
  }

  /** @param {CornerView | undefined} corner With none, the report is the form's own again. The form and the sweep stay as they are. */
  #view(corner) {
    const [file, request] = [this.#file, corner?.request ?? this.#request];
    if (!file || !request) return;
    this.#corner = corner;
    byId('corner-text').replaceChildren(...corner
      ? [verdictBadge(corner.passed), ' at one corner only: ', element('b', {}, corner.name), `. ${corner.remark}`] : []);
    this.#clearReport();
    this.#do('Finding the pins', async signal => {
      await this.#report(file, request, signal);
      const target = byId(corner ? 'corner' : 'sweep');
      target.focus({ preventScroll: true });
      target.scrollIntoView();
    });
  }

  /**
   * @param {File} file
   * @param {CaptureRequest} request
   * @param {AbortSignal} signal
   */
  async #report(file, request, signal) {
    showStage('Finding the pins');
    let showVerdict = () => {};
    let [timer, hasNoReport] = [0, false];
    try {
      const { html } = await this.#engine.call('check', request, file, news => {
        showNews(news);
        const { verdict } = news;
        if (!verdict) return;
        hasNoReport = Boolean(this.#corner && failsOnlyByComparison(this.#corner, verdict.json));
        showVerdict = () => this.#showVerdict(file, hasNoReport ? { ...verdict, summary: ONLY_BY_COMPARISON } : verdict, !hasNoReport);
        timer = setTimeout(() => signal.aborted || showVerdict(), file.size < SMALL_FILE ? PATIENCE_MS : 0);
      });
      if (hasNoReport) return showVerdict();
      await this.#frame.show(html);
      signal.throwIfAborted();
      this.#results.html = html;
      showVerdict();
      byId('first-look').hidden = true;
    } finally {
      clearTimeout(timer);
    }
  }

  /**
   * @param {File} file
   * @param {Verdict} verdict
   * @param {boolean} canBeSaved
   */
  #showVerdict(file, { json, summary, svg, pins = {} }, canBeSaved) {
    /** @type {Report} */
    const report = JSON.parse(json);
    const badge = verdictBadge(report.verdict === 'pass' && this.#corner?.passed !== false);
    if (canBeSaved) this.#results.json = json;
    byId('pins-in-use').textContent = report.trace?.pins ?? '';
    if (!this.#form?.pins.isEdited) this.#form?.pins.showMap(pins);
    byId('first-look').replaceChildren(element('h2', {}, badge, ` ${summary}`), picture(svg));
    byId('first-look').hidden = false;
    this.#title = `${badge.textContent}${this.#corner ? ' at one corner' : ''}: ${file.name} · lcdemu`;
    this.#refresh();
    announce(`${badge.textContent}: ${summary}`);
  }

  /** @param {boolean} allModules */
  async #sweep(allModules) {
    await this.#checkEdits();
    const [file, request] = [this.#file, this.#request];
    if (!file || !request || !this.#results.html) return;
    byId('refusal').hidden = true;
    await this.#do('Finding the pins', async () => {
      this.#isSweeping = true;
      byId('all-modules', 'input').checked = allModules;
      this.#refresh();
      const { json } = await this.#engine.call('sweep', { ...request, allModules }, file, showNews);
      [this.#swept, this.#isSweeping] = [{ json, allModules }, false];
      byId('corners').replaceChildren(...sweepTable(json, request, corner => this.#view(corner)));
      this.#refresh();
      if (!byId('sweep').contains(document.activeElement)) byId('sweep').focus();
    });
  }

  async #listChannels() {
    const file = this.#file;
    if (!file || this.#channels || !byId('pin-map', 'details').open) return;
    try {
      const form = await this.#getForm();
      const { channels } = await this.#engine.call('channels', { name: file.name }, file);
      if (file === this.#file) form.pins.showChannels(this.#channels = channels);
    } catch (thrown) {
      if (thrown instanceof Cancelled) this.#listChannels();
      else byId('pin-editor').replaceChildren(element('p', {}, messageOf(thrown)));
    }
  }

  /**
   * Replaces the work in hand, and shows its progress or why it failed.
   * @param {string} stage
   * @param {(signal: AbortSignal) => Promise<void>} work
   */
  async #do(stage, work) {
    this.#stop();
    const { signal } = this.#work = new AbortController();
    showStage(stage);
    byId('working').hidden = false;
    try {
      await work(signal);
    } catch (thrown) {
      if (!signal.aborted) this.#refuse(...this.#explain(thrown));
    }
    if (!signal.aborted) this.#showIdle();
  }

  /**
   * @param {unknown} thrown
   * @returns {[title: string, ...text: (Node | string)[]]}
   */
  #explain(thrown) {
    if (!(thrown instanceof Refusal)) return ['Something went wrong', messageOf(thrown)];
    if (thrown.pins) this.#form?.pins.showMap(thrown.pins);
    return ['Could not check', ...this.#withLinks(thrown.message)];
  }

  /** @param {string} message */
  #withLinks(message) {
    return this.#file && this.#form ? this.#form.pointAtControls(message, this.#file.name) : [message];
  }

  #stop() {
    this.#work.abort();
    this.#engine.cancel();
    this.#showIdle();
  }

  #showIdle() {
    byId('working').hidden = true;
    this.#isSweeping = false;
    this.#refresh();
  }

  #cancel() {
    this.#stop();
    if (this.#results.html || !this.#file) {
      byId(this.#file ? 'run-sweep' : 'choose').focus();
      return;
    }
    this.#refuse('Cancelled', ...this.#form ? this.#withLinks('To check only the start of a long capture, give an --at.') : []);
    byId('retry').focus();
  }

  /**
   * @param {string} title
   * @param {...(Node | string)} text
   */
  #refuse(title, ...text) {
    byId('refusal-title').textContent = title;
    byId('refusal-text').replaceChildren(...text);
    byId('retry').hidden = !this.#file || title === 'Could not check';
    byId('refusal').hidden = false;
    byId('refusal').scrollIntoView({ block: 'nearest' });
  }

  /** Decides what may be seen and pressed. A verdict is on show only beside the settings that it was reached with. */
  #refresh() {
    const isEdited = this.#isEdited;
    byId('check').classList.toggle('edited', isEdited);
    byId('save-json', 'button').disabled = !isEdited && !this.#results.json;
    for (const id of ['save-report', 'run-sweep', 'all-modules']) byId(id).toggleAttribute('disabled', !isEdited && !this.#results.html);

    byId('sweep').hidden = !this.#swept;
    byId('corners').hidden = byId('save-sweep', 'button').disabled = this.#isSweeping;
    if (!this.#isSweeping) byId('all-modules', 'input').checked = this.#swept?.allModules ?? false;
    byId('corner').hidden = !this.#corner;
    for (const cell of byId('corners').querySelectorAll('button')) cell.ariaCurrent = cell.value === this.#corner?.name ? 'true' : null;
    if (!byId('check').hidden) document.title = isEdited ? 'lcdemu' : this.#title;
  }

  /**
   * @param {string} ending
   * @param {string} type
   * @param {string | undefined} text
   */
  #save(ending, type, text) {
    if (this.#file && text) download(this.#file.name.replace(/\.\w+(\.gz)?$/, '') + ending, type, text);
  }
}

/**
 * The next capture is most likely of the same module. One of the same name is most likely wired alike, too.
 * @param {CaptureRequest | undefined} last
 * @param {File} file
 */
const carriedOver = (last, file) => new URLSearchParams(
  Object.entries(last?.options ?? {}).filter(([name]) => name === 'module' || name === 'vdd' || last?.name === file.name));
