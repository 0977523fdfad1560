import assert from 'node:assert/strict';
import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { longVcd, parallelVcd, scratchFile } from './captures.js';
import { lcdemu, pressWhen, ROOT, saved, SITE, startSite } from './site.js';

const [, VERSION] = readFileSync(path.join(ROOT, 'Directory.Build.props'), 'utf8').match(/<Version>(.+)</);

const site = await startSite();
after(() => site.close());

const example = name => path.join(ROOT, 'examples', `${name}.vcd`);
const report = page => page.frameLocator('#report iframe');
const judged = page => page.locator('#save-report:enabled').waitFor();
const choose = (page, file) => page.locator('#file').setInputFiles(file);
const refusal = page => page.locator('#refusal:visible #refusal-text').textContent();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const json = async page => JSON.parse(await saved(page, 'Save JSON'));

async function isOnScreen(page, locator) {
  const { y, height } = await locator.boundingBox();
  return y >= 0 && y + height <= page.viewportSize().height;
}

async function set(page, name, value) {
  await page.locator(`input[name=${name}]`).fill(value);
  await page.keyboard.press('Enter');
}

for (const name of readdirSync(path.join(SITE, 'examples')).filter(file => file.endsWith('.vcd')).map(file => path.parse(file).name)) {
  test(`the JSON, the report and the sweep of ${name} are the command's, byte for byte`, async t => {
    const page = await site.open(t, `#example=${name}`);
    const html = scratchFile('report.html');
    const expected = lcdemu('check', example(name), '--format', 'json', '--html', html);

    assert.equal(await saved(page, 'Save JSON'), expected);
    assert.equal(await saved(page, 'Save report'), readFileSync(html, 'utf8'));
    assert.equal(await page.locator('#version').textContent(), `Version ${VERSION}.`);
    assert.ok((await page.title()).startsWith(JSON.parse(expected).verdict.toUpperCase()));
    await page.getByRole('button', { name: 'Sweep', exact: true }).click();
    assert.equal(await saved(page, 'Save sweep'), lcdemu('sweep', example(name), '--format', 'json'));
  });
}

test('the report runs in its frame, and a corner of the sweep opens its own', async t => {
  const page = await site.open(t);
  await page.getByRole('link', { name: 'Clear too soon' }).click();
  await judged(page);
  assert.match(await page.title(), /^FAIL/);
  assert.match(await report(page).locator('#glass').getAttribute('aria-label'), /^The screen shows/);
  await report(page).getByRole('link', { name: 'error while-busy' }).click();
  await page.waitForFunction(() => scrollY > 300);
  assert.match(page.url(), /#example=clear-too-soon$/);

  await page.getByRole('button', { name: 'Sweep', exact: true }).click();
  await page.getByRole('row', { name: /350 kHz/ }).getByRole('button').first().click();
  assert.equal((await json(page)).foscHz, 350_000);
  assert.match(await page.title(), /^PASS/);
  await page.getByRole('row', { name: /190 kHz/ }).getByRole('button').first().click();
  assert.equal((await json(page)).foscHz, 190_000);
  await press(page, 'Leave this corner');
  assert.equal((await json(page)).foscHz, 270_000);
  assert.equal(await page.locator('#corners [aria-current]').count(), 0);
});

test('a corner is a marked view, and leaves nothing in the form, the link, the next sweep or the next file', async t => {
  const page = await site.open(t, '', { viewport: { width: 1000, height: 500 } });
  await choose(page, example('clear-too-soon'));
  await press(page, 'Sweep');
  const swept = await saved(page, 'Save sweep');
  const corner = page.getByRole('row', { name: /350 kHz/ }).getByRole('button').first();
  await corner.click();
  await page.locator('#corner:focus').waitFor();
  assert.equal(await page.title(), 'PASS at one corner: clear-too-soon.vcd · lcdemu');
  assert.match(await page.locator('#corner').textContent(), /PASS at one corner only: .*350 kHz/);
  assert.ok(await isOnScreen(page, page.locator('#corner')) && await isOnScreen(page, report(page).locator('h1')));
  assert.deepEqual([await corner.getAttribute('aria-current'), await page.locator('#corners [aria-current]').count()], ['true', 1]);
  assert.deepEqual(await page.locator('#options [name]').evaluateAll(fields => fields.map(field => field.value).filter(Boolean)), []);

  await press(page, 'Sweep');
  assert.equal(await saved(page, 'Save sweep'), swept);
  await choose(page, example('clear-too-soon'));
  assert.equal(await saved(page, 'Save JSON'), lcdemu('check', example('clear-too-soon'), '--format', 'json'));
  assert.ok(await page.locator('#corner').isHidden());
});

test('the report of every corner has the verdict that the sweep gives it', async t => {
  const page = await site.open(t);

  // With no wake-up, the driver works only on a module that has just been reset. With that allowed, only its screen fails.
  await choose(page, scratchFile('warm.vcd', parallelVcd('Warm', { wires: 4, wakeUp: [] })));
  await judged(page);
  await page.getByText('More options').click();
  await set(page, 'allow', 'warm-reset');
  await press(page, 'Sweep');
  await page.locator('#corners table').waitFor();
  const verdicts = new Set();
  for (const corner of await page.getByRole('row', { name: /5 V · 270 kHz/ }).getByRole('button').all()) {
    const verdict = (await corner.textContent()).startsWith('FAIL') ? 'FAIL' : 'PASS';
    await corner.click();
    await judged(page);
    assert.equal(await report(page).locator('h1 .verdict').textContent(), verdict);
    verdicts.add(verdict);
    if (verdict === 'FAIL') assert.match(await report(page).locator('#cause').textContent(), /does not show "Warm/);
  }
  assert.equal(verdicts.size, 2);
});

test('a corner that differs only in its cursor shows no PASS, and saves none', async t => {
  const page = await site.open(t);
  await choose(page, scratchFile('cursor.vcd', parallelVcd('Cursor\v')));
  await judged(page);
  await page.getByText('More options').click();
  await set(page, 'allow', 'while-busy');
  await press(page, 'Sweep');
  await page.locator('#corners').getByRole('button', { name: 'FAIL*' }).first().click();
  await page.locator('#corner:focus').waitFor();
  assert.match(await page.locator('#first-look h2').innerText(), /^FAIL .*the cursor/);
  assert.deepEqual([await page.locator('#report iframe').count(), await page.locator('#save-json').isDisabled()], [0, true]);
});

test('a sweep of every module shows no verdict until it ends, and its box is cleared if it is cancelled', async t => {
  const page = await site.open(t, '#example=hello');
  await press(page, 'Sweep');
  const swept = await saved(page, 'Save sweep');

  // In one task, so that the sweep cannot end first.
  assert.deepEqual(await page.evaluate(async () => {
    const box = document.querySelector('#all-modules');
    box.click();
    while (document.querySelector('#working').hidden) await null;
    const meanwhile = [box.checked, document.querySelector('#corners').checkVisibility()];
    document.querySelector('#cancel').click();
    return meanwhile;
  }), [true, false]);
  assert.deepEqual([await page.locator('#all-modules').isChecked(), await page.locator('#corners table').isVisible()], [false, true]);
  assert.equal(await saved(page, 'Save sweep'), swept);

  await page.locator('#all-modules').check();
  assert.equal(await saved(page, 'Save sweep'), lcdemu('sweep', example('hello'), '--all-modules', '--format', 'json'));
});

test('a supply that is only typed hides the old verdict, and a click on Save or Sweep uses it', async t => {
  const page = await site.open(t, '#example=hello');
  await judged(page);
  const supply = page.locator('input[name=vdd]');
  await supply.fill('3,3');
  assert.deepEqual([await page.title(), await page.locator('#report iframe').isVisible()], ['lcdemu', false]);
  assert.equal((await json(page)).vdd, 3.3);
  assert.ok(await page.locator('#report iframe').isVisible());

  await supply.fill('4.6');
  await page.getByRole('button', { name: 'Sweep', exact: true }).click({ delay: 100 });
  await page.locator('#corners table').waitFor();
  assert.equal(await saved(page, 'Save sweep'), lcdemu('sweep', example('hello'), '--vdd', '4.6', '--format', 'json'));

  await page.locator('#pin-map summary').click();
  await page.locator('#pin-editor select[name=e]').selectOption('none');
  assert.deepEqual([await page.title(), await page.locator('#corners table').isVisible()], ['lcdemu', false]);
  await press(page, 'Check with them');
  assert.match(await refusal(page), /E is missing/);
});

test('files dropped on the report are read, and the page says which it ignored', async t => {
  const page = await site.open(t, '#example=clear-too-soon');
  await judged(page);
  await page.evaluate(text => {
    const frame = document.querySelector('#report iframe').contentWindow;
    const dataTransfer = new frame.DataTransfer();
    for (const name of ['first.vcd', 'second.vcd']) dataTransfer.items.add(new frame.File([text], name));
    frame.document.body.dispatchEvent(new frame.DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, parallelVcd('On the report'));
  assert.equal((await json(page)).screen.lines[0].trim(), 'On the report');
  assert.match(await page.locator('#remark:visible').textContent(), /took first\.vcd, and second\.vcd was ignored/);
  await choose(page, example('hello'));
  assert.ok(await page.locator('#remark').isHidden());
});

test('when R/W was not recorded, Pins holds the lines that are known, and leaves R/W for the user to settle', async t => {
  const page = await site.open(t);
  await choose(page, scratchFile('polls --vdd 5.vcd', parallelVcd('Polled', { wires: 4, polls: true })));
  assert.match(await refusal(page), /^polls --vdd 5\.vcd: .*R\/W was not recorded.*name its channel under Pins\. .*say rw=none\.$/);
  await page.locator('#pin-editor select[name=rw]').waitFor();
  const chosen = await page.locator('#pin-editor select[name]').evaluateAll(
    menus => menus.filter(menu => menu.value).map(menu => `${menu.name}=${menu.value}`));
  assert.deepEqual(chosen, ['rs=RS', 'e=E', 'd4=DB4', 'd5=DB5', 'd6=DB6', 'd7=DB7']);

  await page.locator('#pin-editor select[name=rw]').selectOption('none');
  await press(page, 'Check with these pins');
  assert.equal((await json(page)).verdict, 'fail');
});

test('a refusal links to the control that mends it', async t => {
  const page = await site.open(t);
  await choose(page, scratchFile('timeless.vcd', parallelVcd('No unit').replace('$timescale 1ns $end', '')));
  assert.match(await refusal(page), /one time step under Sample period, such as 1ns\.$/);
  await press(page, 'Sample period');
  await page.keyboard.type('1ns');
  await page.keyboard.press('Enter');
  assert.equal((await json(page)).screen.lines[0].trim(), 'No unit');
  await set(page, 'vdd', '--fosc');
  assert.match(await refusal(page), /^Supply: '--fosc' is not a voltage/);
});

test('on a phone, the first screen of a failing report has the cause and the fix, and its waveform opens at the fault', async t => {
  const page = await site.open(t, '#example=clear-too-soon', { viewport: { width: 360, height: 740 } });
  const [{ message, fix }] = (await json(page)).findings;
  const cause = report(page).locator('#cause');
  assert.equal(await cause.textContent(), `${message}Fix: ${fix}`);
  assert.ok(await isOnScreen(page, cause));

  const waveform = report(page).locator('.waveform').first();
  const [window, names, band] = await waveform.evaluate(box => [box, box.querySelector('.names'), box.querySelector('.band')]
    .map(part => part.getBoundingClientRect().toJSON()));
  assert.ok(await waveform.evaluate(box => box.scrollLeft > 0));
  assert.ok(Math.abs(names.left - window.left) < 1 && names.right < band.right && band.right < window.right);
  assert.ok((await waveform.locator('.names text').allTextContents()).includes('RS'));
});

test('the module, the supply and the other options reach the engine', async t => {
  const page = await site.open(t, '#example=hello');
  await judged(page);
  await page.getByRole('combobox', { name: 'Module' }).selectOption('hd44780-20x4');
  await set(page, 'vdd', '3.3');
  await page.getByText('More options').click();
  await set(page, 'fosc', '190kHz');
  const options = ['--module', 'hd44780-20x4', '--vdd', '3.3', '--fosc', '190kHz'];
  assert.equal(await saved(page, 'Save JSON'), lcdemu('check', example('hello'), ...options, '--format', 'json'));
  assert.equal(await page.locator('#command').textContent(), `lcdemu check hello.vcd ${options.join(' ')}`);

  await page.reload();
  assert.equal((await json(page)).vdd, 3.3);
  await set(page, 'vdd', 'plenty');
  assert.match(await refusal(page), /^Supply: 'plenty' is not a voltage/);
  assert.equal(await page.title(), 'lcdemu');
  assert.equal(await page.locator('#report iframe').count(), 0);
});

test('a module file is read, and a broken one is refused in words', async t => {
  const page = await site.open(t, '#example=hello');
  await judged(page);
  await page.getByText('More options').click();
  const load = file => page.locator('#module-file').setInputFiles(file);
  const module = JSON.parse(lcdemu('modules', 'hd44780-24x2', '--format', 'json'));
  await load(scratchFile('broken.json', '{ "name": '));
  assert.match(await refusal(page), /^broken\.json/);
  assert.doesNotMatch(await refusal(page), /[a-z][A-Z]\w+[A-Z]|\w_\w/);

  const asPowerShellSavesIt = Buffer.from(`\uFEFF${JSON.stringify({ ...module, name: 'Mine' })}`, 'utf16le');
  await load(scratchFile('mine.json', asPowerShellSavesIt));
  await judged(page);
  const { module: name, screen } = await json(page);
  assert.deepEqual([name, screen.lines[0].length], ['Mine', 24]);
});

test('a dropped file is checked, outlives a change on disk, and hands its supply on to the next', async t => {
  const page = await site.open(t);
  const dataTransfer = await page.evaluateHandle(bytes => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], 'dropped.vcd.gz'));
    return transfer;
  }, [...gzipSync(parallelVcd('Dropped'))]);
  await page.dispatchEvent('#drop', 'drop', { dataTransfer });
  assert.equal((await json(page)).screen.lines[0].trim(), 'Dropped');
  assert.equal(await page.title(), 'PASS: dropped.vcd.gz · lcdemu');

  await choose(page, scratchFile('changing.vcd', parallelVcd('First')));
  await judged(page);
  scratchFile('changing.vcd', 'overwritten');
  await set(page, 'vdd', '4.8');
  assert.equal((await json(page)).screen.lines[0].trim(), 'First');
  await choose(page, scratchFile('next.vcd', parallelVcd('Next')));
  assert.equal((await json(page)).vdd, 4.8);
});

test('a refused pin map is corrected from the channels of the file, whose names stay text', async t => {
  const page = await site.open(t);
  const names = Array.from({ length: 10 }, (_, index) => `<b>wire,${'abcdefghij'[index]}</b>`);

  // One line of eight bytes in all is too little for the traffic to settle the map.
  const text = parallelVcd('1', { names });
  await choose(page, { name: '<i>odd.vcd', mimeType: 'text/plain', buffer: Buffer.from(text) });
  assert.match(await refusal(page), /<i>odd\.vcd.*<b>wire,a<\/b>/);
  assert.equal(await page.locator('#file-name').textContent(), '<i>odd.vcd');

  await page.locator('#pin-editor select[name=e]').waitFor();
  assert.ok((await page.locator('#pin-editor select[name=e] option').allTextContents()).includes('<b>wire,b</b> (18 edges)'));
  for (const [index, line] of ['rs', 'e', 'd0', 'd1', 'd2', 'd3', 'd4', 'd5', 'd6', 'd7'].entries()) {
    await page.locator(`#pin-editor select[name=${line}]`).selectOption({ index: index + 1 });
  }
  await page.getByRole('button', { name: 'Check with these pins' }).click();
  const { verdict, screen } = await json(page);
  assert.deepEqual([verdict, screen.lines[0].trim()], ['pass', '1']);
  assert.equal(await page.locator('main i, #options b').count() + await report(page).locator('i').count(), 0);
});

test('what cannot be checked is refused with its cause', async t => {
  const page = await site.open(t, '#example=none');
  assert.equal(await refusal(page), "There is no example named 'none'.");

  const huge = scratchFile('huge.vcd');
  truncateSync(huge, 101e6);
  await choose(page, huge);
  assert.match(await refusal(page), /101 MB.*100 MB.*lcdemu check "huge\.vcd"/);

  await choose(page, scratchFile('empty.vcd'));
  assert.match(await refusal(page), /^empty\.vcd: the file is empty/);
  await choose(page, scratchFile('cut.sr', 'PK\x03\x04 and no more'));
  assert.match(await refusal(page), /^cut\.sr: [^_]+$/);
});

test('long work shows its progress and can be cancelled, and the next file is checked', async t => {
  const page = await site.open(t);
  await pressWhen(page, '#progress[value]:not([value="0"])', 'cancel');
  await choose(page, scratchFile('long.vcd', longVcd(40e6)));
  assert.equal(await page.locator('#refusal-title:visible').textContent(), 'Cancelled');
  assert.ok(await page.locator('#save-report').isDisabled());

  await choose(page, example('clear-too-soon'));
  await judged(page);
  assert.equal(await page.title(), 'FAIL: clear-too-soon.vcd · lcdemu');
});
