// Feeds damaged files to each parser of the build. Every one must give a result or an InputError, quickly.
//   node scripts/fuzz.mjs [--seconds 120 | --cases N] [--seed 1] [PARSER …]
// With --cases the run depends on the seed alone, and time is not judged. Inputs that fail are saved.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { InputError } from '../packages/sdk/dist/index.js';
import { randomOf } from './fuzz/mutations.mjs';
import { PARSERS } from './fuzz/parsers.mjs';

const MAX_MILLISECONDS = 2000;
const MAX_MEGABYTES = 512;
/** A case that has not ended by then never will. */
const HUNG_SECONDS = 30;

/** Each case has its own seed, so the main thread can make the input that a worker died of. */
function inputOf(name, seed, number) {
  const random = randomOf(seed * 0x9e3779b1 + number);
  return PARSERS[name].mutate(random.pick(PARSERS[name].samples), random);
}

async function work({ name, seed, seconds, cases, progress }) {
  const { samples, readers } = PARSERS[name];
  const outcomes = (input) =>
    readers.map((read) => {
      try {
        read(input);
        return 'read';
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return 'refused';
      }
    });
  if (!samples.every((sample) => outcomes(sample).includes('read'))) throw new Error('a whole sample is refused');
  const [end, totals] = [Date.now() + 1000 * seconds, { read: 0, slowest: 0 }];
  for (let number = 0; cases ? number < cases : Date.now() < end; Atomics.store(progress, 0, ++number)) {
    // zlib lets go of a failed stream only when the event loop turns.
    if (number % 256 === 0) await new Promise(setImmediate);
    const input = inputOf(name, seed, number);
    const start = process.cpuUsage();
    try {
      if (outcomes(input).includes('read')) totals.read++;
      // The processor's time, so that a busy machine raises no alarm.
      const { user, system } = process.cpuUsage(start);
      const time = (user + system) / 1000;
      totals.slowest = Math.max(totals.slowest, Math.round(time));
      if (!cases && time > MAX_MILLISECONDS) throw new Error('it is too slow');
      if (process.memoryUsage().arrayBuffers > MAX_MEGABYTES * 2 ** 20) throw new Error('it takes too much memory');
    } catch (error) {
      parentPort.postMessage({ number, fault: error.stack.split('\n', 3).join('\n') });
    }
  }
  parentPort.postMessage({ totals });
}

async function fuzz(name, settings) {
  const progress = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL(import.meta.url), {
    workerData: { name, ...settings, progress },
    resourceLimits: { maxOldGenerationSizeMb: MAX_MEGABYTES },
  });
  const faults = new Map();
  let [totals, seen] = [{}, -1];
  worker.on('message', (message) => {
    if (message.totals) totals = message.totals;
    else if (!faults.has(message.fault)) faults.set(message.fault, message.number);
  });
  worker.on('error', (error) => faults.set(error.message, progress[0]));
  const watch = setInterval(() => {
    if (seen === progress[0]) {
      faults.set('it hangs', seen);
      void worker.terminate();
    }
    seen = progress[0];
  }, 1000 * HUNG_SECONDS);
  await new Promise((resolve) => worker.on('exit', resolve));
  clearInterval(watch);
  console.log(
    `${name}: ${progress[0]} cases, ${totals.read} read, slowest ${totals.slowest} ms, ${faults.size} faults`,
  );
  const folder = faults.size > 0 ? mkdtempSync(join(tmpdir(), 'symgrid-fuzz-')) : '';
  for (const [fault, number] of faults) {
    const path = join(folder, `${name}-${number}`);
    writeFileSync(path, inputOf(name, settings.seed, number));
    console.log(`${path}: ${fault}`);
    process.exitCode = 1;
  }
}

if (isMainThread) {
  const options = {
    seconds: { type: 'string', default: '120' },
    cases: { type: 'string' },
    seed: { type: 'string', default: '1' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const settings = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Number(value)]));
  const unknown = positionals.find((name) => !(name in PARSERS));
  if (unknown) throw new Error(`${unknown} is none of ${Object.keys(PARSERS).join(', ')}`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARSERS)) await fuzz(name, settings);
} else await work(workerData);
