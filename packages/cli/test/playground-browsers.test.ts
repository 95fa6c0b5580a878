// The playground in the browsers that are not Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folder, fromRoot, json } from '@symgrid/testing/command';
import { findTool } from '@symgrid/testing/tools';

const PAGE = fromRoot('dist/playground.html');
const firefoxPath = findTool('the playground in Firefox', 'firefox-esr');
const driverPath = findTool('the playground in WebKit', 'WebKitWebDriver');
const displayPath = findTool('the playground in WebKit', 'xvfb-run');
const patiently = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 });

async function listening(handle) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

async function served() {
  const server = await listening((_, response) =>
    response.setHeader('Content-Type', 'text/html').end(readFileSync(PAGE)),
  );
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** Each opens the address, and returns what evaluates an expression there. Playwright drives only builds of its own. */
async function inFirefox(url) {
  const browser = await launch({ browser: 'firefox', executablePath: firefoxPath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return (expression) => page.evaluate(expression);
}

async function inWebKit(url) {
  const free = await listening();
  const { port } = free.address();
  await once(free.close(), 'close');
  const env = { ...process.env, HOME: folder() };
  const driver = spawn(displayPath, ['-a', driverPath, `--port=${port}`], { env, detached: true, stdio: 'ignore' });
  onTestFinished(() => void process.kill(-driver.pid));
  const post = async (path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}/session${path}`, {
      method: 'POST',
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(value.message);
    return value;
  };
  await patiently(() => fetch(`http://127.0.0.1:${port}/status`));
  const { sessionId } = await post('', { capabilities: {} });
  await post(`/${sessionId}/url`, { url });
  return (expression) => post(`/${sessionId}/execute/sync`, { script: `return ${expression}`, args: [] });
}

describe.each([
  ['Firefox', firefoxPath, inFirefox],
  ['WebKit', driverPath && displayPath, inWebKit],
])('%s', (_, isThere, open) => {
  it.runIf(isThere).each([
    ['from a file', () => pathToFileURL(PAGE).href],
    ['over HTTP', served],
  ])('solves in the worker and runs a plugin, %s', async (__, address) => {
    const evaluate = await open(await address());
    const expectCount = (words) => {
      const { iterations } = json(`solve -kernels wasm ${words}`);
      return patiently(async () =>
        expect(await evaluate("document.querySelector('#status[aria-busy=false]')?.textContent")).toMatch(
          new RegExp(`^${iterations} iterations, rate [\\d.]+$`),
        ),
      );
    };
    const paper =
      '-problem_dim 1 -problem_bc toeplitz -problem_solution sine -mg_levels_smoother sor -ksp_type richardson';
    await expectCount(`${paper} -pc_mg_projector pz`);
    await evaluate("document.getElementById('run-plugin').click()");
    await expectCount(`${paper} -plugin ${fromRoot('examples/projector-plugin.mjs')} -pc_mg_projector four_point`);
    expect(await evaluate("document.getElementById('pc_mg_projector').value")).toBe('four_point');
    expect(await evaluate("document.querySelectorAll('figure svg').length")).toBeGreaterThan(5);
  });
});
