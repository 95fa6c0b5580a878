import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { folder, fromRoot } from './command.js';

/** A user's project with these files. symgrid is copied into it, since tools treat a linked package as source. */
export function project(files = {}, tools = []) {
  const cwd = folder({ 'package.json': '{ "type": "module" }', ...files });
  const modules = join(cwd, 'node_modules');
  for (const part of ['package.json', 'bin', 'dist'])
    cpSync(fromRoot(part), join(modules, 'symgrid', part), { recursive: true });
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
  for (const name of [...Object.keys({ ...dependencies, ...optionalDependencies }), ...tools]) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(realpathSync(fromRoot(`node_modules/${name}`)), join(modules, name));
  }
  return cwd;
}

/** What Node prints for these arguments, which must succeed. */
export function node(cwd, ...words) {
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd, encoding: 'utf8' });
  expect({ words, status }, stdout + stderr).toEqual({ words, status: 0 });
  return stdout;
}

/** The compiler's complaints about a project's files, under `--strict`. */
export function compile(cwd, ...words) {
  const settings = ['--strict', '--module', 'nodenext', '--target', 'es2022', ...words];
  const { stdout, stderr } = spawnSync(fromRoot('node_modules/.bin/tsc'), settings, { cwd, encoding: 'utf8' });
  return stdout + stderr;
}
