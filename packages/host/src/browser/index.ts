// tsyringe refuses to load without the Reflect polyfill. The lite one only lacks stand-ins for Map and Set.
import 'reflect-metadata/lite';
import { container } from 'tsyringe';
import yaml from 'yaml';
import { InputError } from '../input-error.js';
import type { Host } from '../host.js';
import { bytes } from './bytes.js';
import { compression } from './compression.js';
import { threads } from './threads.js';

export const IN_BROWSER = true;

function refuse(): never {
  throw new InputError('a browser has no files; fetch the contents, and give them as bytes in place of the name');
}

function refuseWriting(): never {
  throw new InputError('a browser has no files to write');
}

let linked: typeof yaml | undefined;

export function linkYamlLibrary(): void {
  linked = yaml;
}

export const host: Host = {
  files: {
    kindOf: () => undefined,
    identityOf: () => undefined,
    withOpen: refuse,
    checkWritable: refuseWriting,
    replace: refuseWriting,
    append: refuseWriting,
    begin: refuseWriting,
    join: refuseWriting,
    gzip: refuseWriting,
  },
  compression,
  threads,
  memory: {
    physicalBytes: () => Infinity,
    preferHugePages() {},
    giveBack() {},
    refusal: 'the browser refused a shared WebAssembly memory; dispose of the solvers that are no longer needed',
  },
  bytes,
  container,
  native: () => undefined,
  yaml: () => linked!,
  // A timer would be held back by 4 ms, and by a second in a hidden tab.
  nextTurn: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.addEventListener('message', () => {
        port1.close();
        resolve();
      });
      port1.start();
      port2.postMessage(undefined);
    }),
  warn: (message) => console.warn(message),
};
