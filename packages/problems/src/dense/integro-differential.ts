import { defineComponent, denseToeplitz, type Problem } from '@symgrid/sdk';
import { BLOCKS, blocksOf, DIMENSION } from '../grid-options.js';
import { stridesOf } from '../indices.js';

export const integroDifferential = defineComponent({
  name: 'integro_differential',
  help: 'the pair −Δu + c(u − K∗v) and −δΔv + c(v − K∗u), with K ∝ exp(−|x|/ℓ), by differences; the longest side is 1',
  options: {
    dim: DIMENSION,
    n: BLOCKS,
    coupling: { type: 'number', min: 0, default: 100, help: 'c' },
    range: { type: 'number', positive: true, default: 0.1, help: 'ℓ' },
    diffusion: { type: 'number', positive: true, default: 0.1, help: 'δ' },
  },
  create(options): Problem {
    const { dim, coupling, range, diffusion } = options;
    const n = blocksOf(options, 4);
    const h = 1 / (Math.max(...n) + 1);
    const strides = stridesOf(n);
    const column = new Float64Array(4 * strides[0] * n[0]);
    let total = 0;
    for (let block = 0; 4 * block < column.length; block++) {
      let square = 0;
      let images = 1;
      for (let k = 0; k < dim; k++) {
        const j = Math.floor(block / strides[k]) % n[k];
        square += j * j;
        if (j > 0) images *= 2;
      }
      total += images * (column[4 * block + 1] = Math.exp((-h * Math.sqrt(square)) / range));
    }
    // The rows are multiplied by h². K sums to 1, so the symbol vanishes at 0 where u = v.
    for (let at = 1; at < column.length; at += 4) column[at + 1] = column[at] *= (-coupling * h * h) / total;
    [1, diffusion].forEach((weight, field) => {
      column[3 * field] = 2 * dim * weight + coupling * h * h;
      strides.forEach((stride, k) => n[k] > 1 && (column[4 * stride + 3 * field] = -weight));
    });
    return { operator: denseToeplitz(column, { n, blockSize: 2 }) };
  },
});
