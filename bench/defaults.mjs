// The defaults on 5,000 random nonnegative symbols: none may be wrong, refused, unconverged or slow.
import * as symgrid from '../dist/index.js';
import { randomCase, solveCase } from '../testing/random-symbols.mjs';
import { median } from './statistics.mjs';

const CASES = 5000;
const SLOW_SECONDS = 5;

export function benchDefaults() {
  const runs = Array.from({ length: CASES }, (_, seed) => {
    const system = randomCase(symgrid, seed);
    try {
      const { result, fault } = solveCase(symgrid, system);
      const seconds = result.setupSeconds + result.solveSeconds;
      if (fault || seconds > SLOW_SECONDS) console.log(`${system.name}: ${fault ?? `${seconds.toFixed(1)} s`}`);
      return { fault, seconds, direct: result.method.endsWith('lu') };
    } catch (error) {
      console.log(`${system.name}: ${error.message}`);
      return { fault: 'refused', seconds: 0 };
    }
  });
  const times = runs.map(({ seconds }) => seconds);
  return {
    cases: CASES,
    'wrong, refused or unconverged': runs.filter(({ fault }) => fault).length,
    [`slower than ${SLOW_SECONDS} s`]: times.filter((seconds) => seconds > SLOW_SECONDS).length,
    'went on with a direct solve': runs.filter(({ direct }) => direct).length,
    'median, s': +median(times).toFixed(3),
    'slowest, s': +Math.max(...times).toFixed(1),
  };
}
