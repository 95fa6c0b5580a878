import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const BIN = fromRoot('bin/symgrid.js');

/** Runs the built command. */
export function symgrid(words, settings = {}) {
  const args = Array.isArray(words) ? words : words.split(/\s+/);
  return spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', cwd: fromRoot(''), ...settings });
}

export function json(words, settings = {}) {
  const { stdout, stderr } = symgrid(`${words} -json`, settings);
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}

/** A folder with these files, which goes when the test ends. */
export function folder(files = {}) {
  const path = mkdtempSync(join(tmpdir(), 'symgrid-'));
  onTestFinished(() => rmSync(path, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(path, name), content);
  return path;
}

export function expectRefusal({ status, stdout, stderr }, cause) {
  expect(stderr).toMatch(cause);
  expect(stderr.trimEnd().split('\n')).toHaveLength(1);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
}
