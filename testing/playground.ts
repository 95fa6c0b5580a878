import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { folder, symgrid } from './command.js';
import { findTool } from './tools.js';

export const browserPath = findTool('the playground', 'chromium', 'chromium-browser', 'google-chrome');

/** For a suite that opens the playground in Chromium, from a file and with the network off. */
export function usePlayground() {
  let browser, context, address, cwd;
  const [faults, requests] = [[], []];

  beforeAll(async () => {
    cwd = mkdtempSync(join(tmpdir(), 'symgrid-'));
    symgrid('playground -o page.html', { cwd });
    address = pathToFileURL(join(cwd, 'page.html')).href;
    browser = await chromium.launch({ executablePath: browserPath });
    context = await browser.newContext({ offline: true });
    context.on('weberror', (fault) => faults.push(fault.error()));
    context.on('request', (request) => requests.push(request.url()));
  });

  afterAll(async () => {
    await browser.close();
    rmSync(cwd, { recursive: true });
    expect([faults, requests.filter((url) => !/^(file|blob|data):/.test(url))]).toEqual([[], []]);
  });

  afterEach(() => Promise.all(context.pages().map((page) => page.close())));

  async function settled(page) {
    await page.waitForFunction(() => document.querySelector('#status[aria-busy=false]'), null, { polling: 20 });
    return page.textContent('#status');
  }

  const linkTo = (values) => `${address}#${new URLSearchParams(values)}`;

  async function open(values, url = values ? linkTo(values) : address, viewport) {
    const page = await context.newPage();
    if (viewport) await page.setViewportSize(viewport);
    await page.goto(url);
    await settled(page);
    return page;
  }

  async function measured(page) {
    await settled(page);
    const [, rate, iterations] = await page.locator('#convergence tr:nth-child(2) td').allTextContents();
    return { rate: Number(rate), iterations: Number(iterations) };
  }

  /** Runs what the page prints, beside the files that it offers. */
  async function countOfCommand(page) {
    const cwd = folder();
    for (const link of await page.locator('#files a').all()) {
      const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
      writeFileSync(join(cwd, download.suggestedFilename()), readFileSync(await download.path()));
    }
    const words = (await page.textContent('#command')).match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
    return JSON.parse(symgrid([...words.slice(1), '-json'], { cwd }).stdout).iterations;
  }

  return { open, settled, measured, countOfCommand, linkTo };
}
