import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folder, fromRoot } from '@symgrid/testing/command';

const SECRET = 'a name that only this program knows';

// It tells what V8 made of the cache: undefined if it got none.
const PROGRAM = `
  const vm = require('node:vm');
  let accepted;
  vm.Script = class extends vm.Script {
    constructor(code, settings) {
      super(code, settings);
      if (settings?.cachedData) accepted = !this.cachedDataRejected;
    }
  };
  import(${JSON.stringify(fromRoot('dist/index.js'))}).then(({ BlockSymbol, solve, toeplitz }) => {
    const plugins = [{ name: ${JSON.stringify(SECRET)} }];
    const { x } = solve(toeplitz(BlockSymbol.scalar([-1, 2, -1]), 99), () => 2, {}, { plugins });
    console.log(JSON.stringify({ accepted, middle: x[49] }));
  });`;

/** Whether a process took its code from the cache. −u″ = 2 has u = i (100 − i) either way. */
function usesCache(root, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-e', PROGRAM], {
    env: { XDG_CACHE_HOME: root, ...env },
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([0, '']);
  const { accepted, middle } = JSON.parse(stdout);
  expect(middle).toBeCloseTo(2500, 3);
  return accepted;
}

function filled() {
  const root = folder();
  expect(usesCache(root)).toBeUndefined();
  const [name, ...others] = readdirSync(join(root, 'symgrid'));
  expect(others).toEqual([]);
  return { root, path: join(root, 'symgrid', name) };
}

const flip = (share) => (path) => {
  const bytes = readFileSync(path);
  bytes[Math.floor(share * bytes.length)] ^= 1;
  writeFileSync(path, bytes);
};

describe.skipIf(process.platform === 'win32')('the code cache', () => {
  it('serves the next process, is private, and holds nothing of the program', () => {
    const { root, path } = filled();
    expect(usesCache(root)).toBe(true);
    expect([statSync(path).mode & 0o077, readFileSync(path).includes(SECRET)]).toEqual([0, false]);
  });

  it.each([
    ['is of another source', flip(0.1)],
    ['has a wrong bit in its code', flip(0.55)],
    ['is cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, -4096))],
    ['is empty', (path) => writeFileSync(path, '')],
    ['others may write', (path) => chmodSync(path, 0o666)],
    ...(process.getuid?.() === 0 ? [["is another user's", (path) => chownSync(path, 1, 1)]] : []),
  ])('replaces a file that %s', (_, spoil) => {
    const { root, path } = filled();
    spoil(path);
    expect([usesCache(root), usesCache(root)]).toEqual([undefined, true]);
  });

  it('is written again only when its age has doubled', () => {
    const { root, path } = filled();
    const rewrites = (madeAgo, writtenAgo) => {
      const bytes = readFileSync(path);
      bytes.writeDoubleLE(Date.now() - 1000 * madeAgo);
      writeFileSync(path, bytes);
      utimesSync(path, 0, Date.now() / 1000 - writtenAgo);
      const before = statSync(path).mtimeMs;
      usesCache(root);
      return statSync(path).mtimeMs !== before;
    };
    expect([rewrites(3000, 1000), rewrites(3000, 2000)]).toEqual([false, true]);
  });

  it('keeps eight files of its own, and any others', () => {
    const { root, path } = filled();
    for (const name of ['notes.txt', ...Array.from({ length: 12 }, (_, k) => `${k}-old.v8`)]) {
      writeFileSync(join(root, 'symgrid', name), '');
      utimesSync(join(root, 'symgrid', name), 0, 1);
    }
    writeFileSync(path, '');
    usesCache(root);
    const names = readdirSync(join(root, 'symgrid'));
    expect([names.length, names.includes('notes.txt'), usesCache(root)]).toEqual([9, true, true]);
  });

  it('does without a folder that cannot be made', () => {
    const root = join(folder({ file: '' }), 'file');
    expect([usesCache(root), usesCache(root)]).toEqual([undefined, undefined]);
  });

  it('is turned off by the environment', () => {
    const [empty, off] = [folder(), { SYMGRID_CODE_CACHE: '0' }];
    expect([usesCache(filled().root, off), usesCache(empty, off)]).toEqual([undefined, undefined]);
    expect(existsSync(join(empty, 'symgrid'))).toBe(false);
  });
});
