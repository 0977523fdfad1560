// Firmware on the page. The test's own program is built with avr-gcc.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import { EXAMPLES } from '../wwwroot/live/files.js';
import { COMMAND, downloaded, lcdemu, pressWhen, ROOT, SITE, startSite } from './site.js';

const site = await startSite();
const folder = mkdtempSync(path.join(tmpdir(), 'lcdemu-live-'));
after(async () => {
  await site.close();
  rmSync(folder, { recursive: true });
});

/** Builds a program for an Uno from its text. */
function built(name, input) {
  const file = path.join(folder, `${name}.elf`);
  const flags = ['-mmcu=atmega328p', '-DF_CPU=16000000UL', '-Os', '-gdwarf-4'];
  execFileSync('avr-gcc', [...flags, '-I', path.join(ROOT, 'examples'), '-I', import.meta.dirname, '-xc', '-o', file, '-'], { input });
  return file;
}

const PANEL = built('panel', '#include "firmware/panel.c"');
const PANEL_HEX = path.join(mkdtempSync(path.join(folder, 'hex-')), 'my panel.hex');
execFileSync('avr-objcopy', ['-O', 'ihex', PANEL, PANEL_HEX]);

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const textOf = (page, selector) => page.locator(selector).innerText();
const shows = (page, text) =>
  page.waitForFunction(wanted => document.querySelector('#firmware-glass title')?.textContent.includes(wanted), text, { polling: 100 });
const isTitled = (page, word) => page.waitForFunction(start => document.title.startsWith(start), word, { polling: 100 });

/** So that how far a run gets does not depend on how soon the test acts. Any input resumes it. */
const pauseAtPass = page => pressWhen(page, '#firmware-verdict .good', 'pause');

async function run(t, file = PANEL) {
  const page = await site.open(t);
  await pauseAtPass(page);
  await page.locator('#file').setInputFiles(file);
  await isTitled(page, 'PASS');
  return page;
}

async function send(page, text) {
  await page.getByLabel('Text to send').fill(text);
  await press(page, 'Send');
}

async function set(page, name, value) {
  await page.locator('#firmware-settings').evaluate(details => { details.open = true; });
  await page.locator(`#firmware-form [name=${name}]`).fill(value);
  await press(page, 'Run with them');
}

/** Saves the script beside the firmware, and gives a shell the command line that the page shows. */
async function repeated(page, file, more = '') {
  const { name, text } = await downloaded(page, 'Save script');
  writeFileSync(path.join(path.dirname(file), name), text);
  return inShell(await textOf(page, '#script-command'), path.dirname(file), more);
}

const inShell = (command, cwd, more) =>
  execFileSync('bash', ['-c', `lcdemu() { dotnet "$DLL" "$@"; }; ${command} ${more} 2>errors.txt || true`],
    { cwd, encoding: 'utf8', env: { ...process.env, DLL: COMMAND } });

test('the committed examples are those that their sources give, and hold no path of the machine that built them', () => {
  execFileSync(path.join(ROOT, 'examples/firmware/build'), [folder]);
  for (const [example, { device }] of EXAMPLES) {
    const files = [folder, path.join(SITE, 'examples/firmware')].map(place => path.join(place, `${example}.elf`));
    const [fresh, committed] = files.map(file => readFileSync(file, 'latin1'));
    const advice = `Run examples/firmware/build, and commit ${example}.elf.`;
    assert.ok(!fresh.includes(ROOT));
    assert.deepEqual(committed.match(/(?<=\0)\/(?!usr\/lib\/)\w+\/[\w/.-]+/g), null);

    // Another compiler gives other bytes, so then only what they do can be compared.
    const [compiler, committedCompiler] = [fresh, committed].map(bytes => bytes.match(/GCC: [^\0]+/)[0]);
    assert.ok(fresh === committed || compiler !== committedCompiler, advice);
    const devices = device.split('\n').filter(Boolean).map(each => `--device=${each}`);
    const [did, committedDid] = files.map(file => {
      const { verdict, screen, findings } = JSON.parse(lcdemu('run', file, '--board=uno', '--for=2s', '--format=json', ...devices));
      return [verdict, screen.lines, findings.map(({ rule }) => rule)];
    });
    assert.deepEqual(did, committedDid, advice);
  }
});

test('the thermostat answers its knob, button and sensor, and the command repeats the run to the byte', async t => {
  const page = await site.open(t, '#example=thermostat');
  await shows(page, '21.5 C\nSet 20.0 C  Idle');
  await isTitled(page, 'PASS: thermostat.elf');
  assert.deepEqual(await page.locator('#inputs b').allInnerTexts(), ['ds3231.temperature', 'ds18b20.temperature', 'encoder', 'Pin 4']);
  await page.getByRole('spinbutton', { name: 'ds18b20.temperature' }).clear();
  await page.keyboard.type('18.5');
  await page.keyboard.press('Enter');
  await press(page, 'Right ↻');
  await shows(page, '18.5 C\nSet 20.5 C  Heat');
  await press(page, 'Press');
  await shows(page, 'Menu      Target');
  await press(page, '↺ Left');
  await shows(page, 'Menu        Back');

  const file = path.join(mkdtempSync(path.join(folder, 'example-')), 'thermostat.elf');
  copyFileSync(path.join(SITE, 'examples/firmware/thermostat.elf'), file);
  const json = await repeated(page, file, '--format json --html report.html');
  assert.equal(JSON.parse(json).screen.lines[0], 'Menu        Back');
  await press(page, 'Full report');
  assert.equal((await downloaded(page, 'Save JSON')).text, json);
  assert.equal((await downloaded(page, 'Save report')).text, readFileSync(path.join(path.dirname(file), 'report.html'), 'utf8'));
});

test('the failing example names the line of its wait, and never shows a PASS', async t => {
  const page = await site.open(t, '#run');
  await page.evaluate(() => new MutationObserver(() => (window.titles ??= new Set()).add(document.title.split(/[: ]/)[0]))
    .observe(document.querySelector('title'), { childList: true }));
  await page.getByRole('link', { name: 'Voltmeter' }).click();
  await isTitled(page, 'FAIL: voltmeter.elf');
  const source = readFileSync(path.join(ROOT, 'examples/firmware/voltmeter.c'), 'utf8');
  const line = source.split('\n').findIndex(text => text.includes('_delay_us(1200)'));
  assert.match(await textOf(page, '#firmware-findings'), RegExp(`while-busy[^]*The wait: voltmeter.c:${line + 1} main`));
  await page.getByRole('slider', { name: 'A0' }).fill('1023');
  await shows(page, '5.00 V');
  assert.ok(!await page.evaluate(() => window.titles.has('PASS')));
});

test('a HEX file gets its part, pins and keypad, controls and a serial console, and its script repeats the run', async t => {
  const page = await run(t, PANEL_HEX);
  assert.match(await textOf(page, '#board-in-use'), /^atmega328p at 16 MHz · .* · keypad$/);
  assert.match(await textOf(page, '#firmware-verdict'), /the clock is assumed/);
  await press(page, 'Press');
  await page.getByRole('button', { name: 'Press' }).press('Space');
  await press(page, '#');
  await page.getByRole('slider', { name: 'PC5' }).fill('700');
  await send(page, 'a"\\b');
  await shows(page, 'n=2 k=# a=700   \na"¥b');
  assert.equal(await page.locator('#serial-output').getByText('A"\\B').count(), 1);
  const report = JSON.parse(await repeated(page, PANEL_HEX, '--format json'));
  assert.deepEqual([report.verdict, ...report.screen.lines], ['pass', 'n=2 k=# a=700   ', 'a"¥b            ']);
});

test('a finding appears when it happens, takes an earlier PASS off the page, and comes at the same time in the command', async t => {
  const page = await run(t);
  await press(page, 'Full report');
  await page.frameLocator('#firmware-report iframe').getByText('PASS').first().waitFor();
  await send(page, '!');
  await isTitled(page, 'FAIL');
  assert.ok(await page.locator('#firmware-results').isHidden());
  const { findings: [finding] } = JSON.parse(await repeated(page, PANEL, '--format json'));
  assert.equal(finding.rule, 'while-busy');
  assert.ok((await textOf(page, '#firmware-findings')).includes(finding.message));
  await press(page, 'Restart');
  await isTitled(page, 'PASS');
});

test('a crash ends the PASS, and its script crashes the command', async t => {
  const page = await run(t);
  await send(page, '~');
  await isTitled(page, 'CRASH');
  const [when] = (await textOf(page, '#firmware-refusal')).match(/crashed after .*invalid opcode/);
  assert.doesNotMatch(await textOf(page, '#firmware'), /PASS|--mcu/);
  assert.ok(await page.locator('#full-report').isDisabled());
  await repeated(page, PANEL);
  assert.ok(readFileSync(path.join(folder, 'errors.txt'), 'utf8').includes(when));
});

test('text in a third row starts the firmware again on a larger module', async t => {
  const page = await run(t);
  await send(page, '>');
  await page.locator('#board-in-use').getByText('hd44780-20x4').waitFor();
  assert.match(await textOf(page, '#firmware-remark'), /started again/);
});

test('a module that is first written to after some seconds is found then', async t => {
  const late = built('late', '#include "firmware/lcd.h"\nint main(void) { _delay_ms(4500); start_lcd(); print("Late"); for (;;) {} }');
  const page = await run(t, late);
  await press(page, 'Resume');
  await shows(page, 'Late');
  assert.match(await page.locator('#firmware-form [name=pins]').getAttribute('placeholder'), /^rs=PB4,e=PB3,/);
});

test('a verdict belongs to the settings on show, and a refusal points to its control', async t => {
  const page = await run(t);
  await page.locator('#firmware-settings summary').click();
  await page.locator('#firmware-form [name=freq]').fill('48MHz');
  assert.ok(await page.locator('#firmware-verdict').isHidden());
  assert.doesNotMatch(await page.title(), /PASS/);
  await page.keyboard.press('Enter');
  await isTitled(page, 'FAIL');

  await set(page, 'freq', 'fast');
  await page.locator('#firmware-refusal').getByRole('button', { name: 'Clock' }).click();
  assert.equal(await page.evaluate(() => document.activeElement.name), 'freq');
  assert.doesNotMatch(await textOf(page, '#firmware') + await page.title(), /--freq|PASS|FAIL/);

  await set(page, 'freq', '8MHz');
  await set(page, 'device', 'none\ndht22:pin=PD2');
  await page.locator('#firmware-form [name=module]').selectOption('hd44780-20x4');
  await page.getByText('atmega328p at 8 MHz · hd44780-20x4 · dht22').waitFor();
  await page.getByRole('slider', { name: 'dht22.humidity' }).waitFor();
});

test('firmware that has shown nothing has no PASS', async t => {
  const page = await site.open(t, '#example=thermostat&address=0x20');
  await isTitled(page, 'FAIL');
  await page.locator('#file').setInputFiles(built('idle', 'int main(void) { for (;;) {} }'));
  await page.locator('#firmware-findings').getByText('no-writes').waitFor();
  assert.match(await page.title(), /^WAITING: idle.elf/);
  assert.doesNotMatch(await textOf(page, '#firmware-findings'), /--\w/);
});

test('a run that falls behind shows its speed', async t => {
  // No interpreter keeps up with a loop that cannot be skipped, at this clock.
  const busy = built('busy', `#include "firmware/lcd.h"
    int main(void) { start_lcd(); print("Busy"); _delay_ms(8000); for (volatile long n;;) n = n * 3 + 1; }`);
  const page = await site.open(t);
  await page.locator('#file').setInputFiles(busy);
  await page.locator('#firmware-settings').waitFor();
  await set(page, 'freq', '100MHz');
  await page.locator('#firmware-speed').getByText(/^\d+% of real time$/).waitFor();
});

test('a file that is no firmware is refused, and a capture goes to Check', async t => {
  const page = await site.open(t, '#run');
  await page.locator('#file').setInputFiles({ name: '<b>.hex', mimeType: 'text/plain', buffer: Buffer.from(':0200000000C03F\n') });
  await page.locator('#firmware-refusal').getByText(/<b>\.hex.*checksum/).waitFor();
  await page.locator('#file').setInputFiles({ name: 'Blink.ino', mimeType: 'text/plain', buffer: Buffer.from('void loop() {}') });
  await page.locator('#firmware-refusal').getByText('Export Compiled Binary').waitFor();
  await page.locator('#file').setInputFiles(path.join(ROOT, 'examples/hello.vcd'));
  await isTitled(page, 'PASS: hello.vcd');
});

test('the sweep is that of the command, a corner has its report, and a corner that fails ends the PASS', async t => {
  const page = await run(t);
  await page.locator('#firmware-settings summary').click();
  await page.locator('#firmware-form [name=freq]').fill('24MHz');
  await page.keyboard.press('Enter');
  await page.locator('#board-in-use').getByText('24 MHz').waitFor();
  await isTitled(page, 'PASS');
  const json = await repeated(page, PANEL, '--sweep --format json');
  await press(page, 'Sweep');
  assert.equal((await downloaded(page, 'Save JSON')).text, json);
  assert.equal(JSON.parse(json).verdict, 'fail');
  assert.match(await page.title(), /^FAIL/);
  await page.locator('#firmware-corners').getByRole('button', { name: 'FAIL' }).first().click();
  await page.frameLocator('#firmware-report iframe').getByText('FAIL').first().waitFor();
  assert.equal(await page.locator('#firmware-form [name=vdd]').inputValue(), '');
});

test('a corner that differs only in its cursor shows no PASS', async t => {
  const page = await run(t, built('cursor', `#include "firmware/lcd.h"
    int main(void) { start_lcd(); write(0, 0x02); _delay_us(1800); write(0, 0x0E); _delay_ms(3); print("Hi"); for (;;) {} }`));
  await set(page, 'allow', 'while-busy');
  await isTitled(page, 'PASS');
  await press(page, 'Sweep');
  await page.locator('#firmware-corners').getByRole('button', { name: 'FAIL*' }).first().click();
  await page.locator('#check-note').getByText('at one corner only').waitFor();
  assert.match(await textOf(page, '#check-note'), /^FAIL[^]*the cursor/);
  assert.deepEqual([await page.locator('#firmware-report iframe').count(), await page.locator('#check-json').isHidden()], [0, true]);
});

test('a second file is said to be ignored, until the next is chosen', async t => {
  const page = await site.open(t, '#run');
  await page.evaluate(bytes => {
    const dataTransfer = new DataTransfer();
    for (const name of ['panel.elf', 'my panel.hex']) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, [...readFileSync(PANEL)]);
  await isTitled(page, 'PASS: panel.elf');
  assert.match(await textOf(page, '#firmware'), /took panel\.elf, and my panel\.hex was ignored/);
  await page.locator('#file').setInputFiles(PANEL_HEX);
  await page.locator('#firmware-ignored').waitFor({ state: 'hidden' });
});

test('exploring shows its progress, can be cancelled without harm to the run, and finds what the command finds', async t => {
  const file = built('hasty', `#include "firmware/lcd.h"
    int main(void) { PORTB = 1; start_lcd(); print("Ready"); while (PINB & 1) {} write(0, CLEAR); print("Pressed"); for (;;) {} }`);
  const page = await run(t, file);
  await pressWhen(page, '#firmware-results:not([hidden])', 'check-cancel');
  await press(page, 'Explore');
  await page.locator('#check-title').getByText('Exploring').waitFor({ state: 'attached' });
  assert.ok(await page.locator('#firmware-results').isHidden());
  await page.evaluate(() => new MutationObserver(([{ target }]) => (window.stages ??= []).push(target.textContent))
    .observe(document.getElementById('check-stage'), { childList: true }));
  await press(page, 'Explore');
  const { text } = await downloaded(page, 'Save JSON');
  assert.equal(text, inShell(await textOf(page, '#check-note code'), folder, '--format json'));
  assert.match(JSON.parse(text).findings[0].script, /PB0/);
  assert.match(await page.evaluate(() => window.stages.join('\n')), /^Run \d+, at/m);
  assert.match(await textOf(page, '#firmware-verdict'), /^FAIL when explored/);
  await press(page, 'Press');
  await page.locator('#firmware-findings').getByText('while-busy').waitFor();
});
