// Prints the figures of the page in docs/performance.md, as the median of three visits with an empty cache. It needs Linux, and is no test.

import { readdirSync, readFileSync } from 'node:fs';
import { longVcd, scratchFile } from './captures.js';
import { startSite } from './site.js';

const capture = scratchFile('long.vcd', longVcd(10.2e6));
const figures = {};

for (let visit = 0; visit < 3; visit++) {
  const site = await startSite();
  let startedAt = { wall: performance.now(), cpu: 0 };
  const page = await site.open({ after() {} }, '#check');
  const browser = await page.context().browser().newBrowserCDPSession();

  /** The CPU time is that of the worker's thread, which other work on the machine changes least. */
  async function now() {
    const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
    const threads = processInfo.filter(({ type }) => type === 'renderer')
      .flatMap(({ id }) => readdirSync(`/proc/${id}/task`).map(thread => `/proc/${id}/task/${thread}`));
    const worker = threads.find(thread => readFileSync(`${thread}/comm`, 'utf8').startsWith('DedicatedWorker'));
    return { wall: performance.now(), cpu: parseInt(readFileSync(`${worker}/schedstat`, 'utf8')) / 1e6 };
  }
  async function until(name, condition) {
    await page.waitForFunction(condition, null, { polling: 20 });
    const { wall, cpu } = await now();
    (figures[name] ??= []).push({ wall: wall - startedAt.wall, cpu: cpu - startedAt.cpu });
  }

  await until('The engine is ready', () => document.querySelector('#main-options select') !== null);
  startedAt = await now();
  await page.locator('#file').setInputFiles(capture);
  await until('The verdict on 10 MB', () => document.title.startsWith('PASS'));
  await until('Its report', () => !document.querySelector('#save-report').disabled);
  await site.close();
}

const median = (visits, clock) => Math.round(visits.map(visit => visit[clock]).sort((a, b) => a - b)[visits.length >> 1]);
for (const [name, visits] of Object.entries(figures)) {
  console.log(`${name}: ${median(visits, 'wall')} ms, and ${median(visits, 'cpu')} ms of the worker's CPU time`);
}
