import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, it } from 'vitest';
import { folder, symgrid } from '@symgrid/testing/command';
import { findTool } from '@symgrid/testing/tools';

const browserPath = findTool('reports in a browser', 'chromium', 'chromium-browser', 'google-chrome');

it.each([
  ['solve -problem_n 9', ['residual-history.svg', 'solution.svg']],
  [
    'analyze -problem_dim 1',
    ['conditioning-by-level.svg', 'eigenvalue-functions.svg', 'smoothing-factor.svg', 'two-grid-factor.svg'],
  ],
  ['reproduce kappa-q2', ['conditioning-by-level.svg']],
])('writes a report and its plots for %s', (words, plots) => {
  const cwd = folder();
  expect(symgrid(`${words} -report r.html -report_plots plots`, { cwd }).status).toBe(0);
  expect([readdirSync(join(cwd, 'plots')), readFileSync(join(cwd, 'r.html'), 'utf8').match(/<svg/g).length]).toEqual([
    plots,
    plots.length,
  ]);
});

it.runIf(browserPath)("shows a sweep's report without a network, and a user's text as text", async () => {
  const [title, name] = ['<script>document.title = 1</script> & co', '<img src=x>&".json'];
  const symbol =
    '{"hermitian": true, "coefficients": [{"offset": [0], "block": [[2]]}, {"offset": [1], "block": [[-1]]}]}';
  const cwd = folder({ 'plain.json': symbol, [name]: symbol });
  symgrid(
    [
      'sweep',
      '-problem_n',
      '15,63',
      '-symbol',
      `plain.json,${name}`,
      '-sweep_title',
      title,
      '-report',
      'r.html',
      '-report_plots',
      '.',
    ],
    { cwd },
  );

  const browser = await chromium.launch({ executablePath: browserPath });
  try {
    const page = await browser.newPage();
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(join(cwd, 'r.html')).href);
    expect([requests.length, await page.title(), await page.locator('img, script').count()]).toEqual([1, title, 0]);
    expect(await page.locator('table:not(.facts) td').allTextContents()).toEqual(['15', '1', '1', '63', '1', '1']);
    const widths = await page
      .locator('figure svg [aria-label="line"] path')
      .evaluateAll((paths) => paths.map((path) => path.getBBox().width));
    expect([widths.length, widths.filter((width) => width > 100).length >= 4]).toEqual([6, true]);
    await page.goto(pathToFileURL(join(cwd, 'iterations-against-size.svg')).href);
    expect(await page.locator('svg').textContent()).toContain(name);
  } finally {
    await browser.close();
  }
});
