import assert from 'node:assert/strict';
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { BROWSER, downloaded, SITE, startSite } from './site.js';

const site = await startSite();
after(() => site.close());

const NAMELESS = /- (button|combobox|textbox|slider|spinbutton|checkbox|link)(:|$| \[)/m;
const SIZES = { desk: { width: 1280, height: 860 }, phone: { width: 360, height: 740 } };

test('the whole page is within 3 MB, compressed', t => {
  const files = readdirSync(SITE, { recursive: true }).filter(file => statSync(path.join(SITE, file)).isFile());
  const total = ending => files.filter(file => !/\.(br|gz)$|^licenses/.test(file))
    .reduce((sum, file) => sum + statSync(path.join(SITE, files.includes(file + ending) ? file + ending : file)).size, 0);
  t.diagnostic(`${total('.br')} bytes with Brotli, ${total('.gz')} with gzip, ${total('')} plain`);
  assert.ok(total('.br') < 3e6);
});

/** Playwright cannot set Firefox's colour scheme. */
const COLOR_SCHEMES = BROWSER === 'chromium' ? ['light', 'dark'] : ['light'];

for (const [size, viewport] of Object.entries(SIZES)) {
  for (const colorScheme of COLOR_SCHEMES) {
    test(`every view fits the width of a ${size}, in ${colorScheme}, and every control has a name`, async t => {
      const page = await site.open(t, '', { viewport, colorScheme });
      async function look(name) {
        // In Firefox, Playwright's screenshot adds a style that the report's policy forbids.
        // SCREENSHOTS=folder saves every view, in each theme and at each width.
        if (process.env.SCREENSHOTS && BROWSER === 'chromium') {
          const file = `${name}-${size}-${colorScheme}.png`;
          await page.screenshot({ path: path.join(process.env.SCREENSHOTS, file), fullPage: true });
        }
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} scrolls sideways`);
        assert.deepEqual(await page.locator('.card > *:visible:not(.unseen)').evaluateAll(
          parts => parts.filter(part => part.clientWidth > 0 && part.scrollWidth > part.clientWidth + 1).map(part => part.id)),
        [], `${name} overflows a card`);
        assert.doesNotMatch(await page.locator('body').ariaSnapshot(), NAMELESS);
      }
      const [red] = await page.evaluate(() => getComputedStyle(document.body).backgroundColor.match(/\d+/));
      assert.equal(red < 128, colorScheme === 'dark');
      await look('welcome');

      await page.getByRole('link', { name: 'Clear too soon' }).click();
      await page.locator('#save-report:enabled').waitFor();
      await look('report');
      await page.getByRole('button', { name: 'Sweep', exact: true }).click();
      await page.locator('#corners table').waitFor();
      for (const summary of await page.locator('summary:visible').all()) await summary.click();
      await page.locator('#pin-editor select[name=rs]').waitFor();
      await look('options');
      await page.locator('#corners button').last().click();
      await page.locator('#corner:focus').waitFor();
      await look('corner');
      await page.locator('input[name=fosc]').fill('slow');
      await look('edited');
      await page.keyboard.press('Enter');
      await page.locator('#refusal').waitFor();
      await look('refusal');

      await page.getByRole('link', { name: 'Run', exact: true }).click();
      await page.locator('#firmware-welcome').waitFor();
      await look('run');
      await page.getByRole('link', { name: 'Thermostat' }).click();
      await page.locator('#firmware-verdict').getByText('PASS').waitFor();
      await look('run-thermostat');
      await page.evaluate(() => { location.hash = 'example=voltmeter&device=keypad:rows=2%2B3%2B8%2B9,cols=A1%2BA2%2BA3'; });
      await page.locator('#firmware-findings article').waitFor();
      await page.locator('#firmware-settings summary').click();
      await downloaded(page, 'Save script');
      await page.getByRole('button', { name: 'Full report' }).click();
      await page.locator('#check-html').waitFor();
      await look('run-report');

      await page.getByRole('link', { name: 'Bench', exact: true }).click();
      await page.locator('#lesson').selectOption('Clear too soon');
      await page.locator('#bench-findings article').first().waitFor();
      await page.getByRole('tab', { name: 'Text' }).focus();
      for (const tool of ['text', 'instructions', 'paste', 'pins', 'glyph', 'rom']) {
        await page.locator(`#bench[aria-busy=false] #tool-${tool}`).waitFor();
        await look(`bench-${tool}`);
        await page.keyboard.press('ArrowRight');
      }
      await page.locator('#steps').fill('init\n"Hello"\njump');
      await page.locator('#mistake').waitFor();
      await look('bench-stopped');
    });
  }
}
