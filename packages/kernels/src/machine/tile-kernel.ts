// The kernel of all transforms. A tile holds eight complex lines side by side, so every operation is the same in each lane.
// A unit is a list of operations, which take a tile from an array into the cache, transform it, and put it back.
import { range } from '@symgrid/algebra/arrays';
import { JOB } from './tables.js';
import type { Arithmetic, Machine, Value, Word } from './machine.js';

export const LANES = 8;
/** The bytes of a point's real parts, which its imaginary parts follow. */
export const HALF = 8 * LANES;
export const POINT = 2 * HALF;
const RADICES = [2, 3, 4, 5] as const;

/**
 * `to` and `from` count from the address in their slot of the job; that of the scratch moves by `JOB.unitLength` for each thread.
 *
 *     take, put, move   `count` bytes of offsets in `table` for `to`, and in `other` for `from`. `move` copies the 8 lanes of a half.
 *                       The other two copy the lanes whose offsets in the array are listed from `lanes` to `lanesEnd`.
 *     the squares       the same where each 8 points lie side by side in the array
 *     clear             `count` bytes
 *     forward, inverse  butterflies on `count` bytes, with legs `other` bytes apart. `table` has the roots of the radix, and
 *                       then the twiddles of each butterfly in a block.
 *     the products      `to` = `from` · `table`, on `count` bytes
 */
export const TILE_OPERATION = {
  kind: 0,
  count: 4,
  to: 8,
  from: 16,
  table: 24,
  other: 28,
  lanes: 32,
  lanesEnd: 36,
  factor: 40,
  size: 48,
} as const;
export const TILE_SLOTS = { y: 0, x: 4, work: 8, scratch: 12, heap: 16 } as const;

/** A table has a complex number for each point, or for each lane of it; or real ones for each lane of both halves. */
const PRODUCTS = {
  byPoint: { table: 'point', sign: 1, adds: false },
  byPointAdjoint: { table: 'point', sign: -1, adds: false },
  byLane: { table: 'lane', sign: 1, adds: false },
  byLaneAdjoint: { table: 'lane', sign: -1, adds: false },
  addByLane: { table: 'lane', sign: 1, adds: true },
  byReal: { table: 'real', sign: 1, adds: false },
  addByReal: { table: 'real', sign: 1, adds: true },
} as const;

type Complex = readonly [re: Value, im: Value];
type Write = (m: Machine, record: Word, to: Word, from: Word) => void;
export type TileKind =
  | 'take'
  | 'put'
  | 'move'
  | 'takeSquares'
  | 'putSquares'
  | 'clear'
  | keyof typeof PRODUCTS
  | `${'forward' | 'inverse'}${number}`;

const OPERATIONS: readonly (readonly [TileKind, Write])[] = [
  ...(['take', 'put', 'move'] as const).map((kind) => [kind, copies(kind)] as const),
  ['takeSquares', squares('take')],
  ['putSquares', squares('put')],
  ['clear', clear],
  ...Object.entries(PRODUCTS).map(([kind, form]) => [kind as TileKind, products(form)] as const),
  ...RADICES.map((radix) => [`forward${radix}`, butterflies(radix, 1)] as const),
  ...RADICES.map((radix) => [`inverse${radix}`, butterflies(radix, -1)] as const),
];

export const TILE_KINDS = OPERATIONS.map(([kind]) => kind);

/** `JOB.pass` has the address of each unit's list of operations, and then the end of the last. */
export function writeTileKernel(m: Machine, [job, unit, end, thread]: readonly Word[]): void {
  m.multiply(thread, m.field(job, JOB.unitLength));
  const addressOf = (record: Word, place: number): Word => {
    const address = m.field(record, place);
    m.apart([job, thread, record, address], () => {
      const slot = m.field(record, place + 4);
      m.ifEqual(slot, TILE_SLOTS.scratch, () => m.add(address, thread));
      m.add(slot, job);
      m.add(address, m.field(slot, JOB.vectors));
    });
    return address;
  };
  for (const index of [unit, end]) {
    m.add(index, index);
    m.add(index, index);
    m.add(index, m.field(job, JOB.pass));
  }
  m.apart([job, unit, end, thread], () => {
    const [next, last] = [m.field(unit, 0), m.field(end, 0)];
    m.apart([job, thread, next, last], () =>
      m.whileBelow(next, last, () => {
        const record = m.field(next, 0);
        const [to, from] = [addressOf(record, TILE_OPERATION.to), addressOf(record, TILE_OPERATION.from)];
        const kind = m.field(record, TILE_OPERATION.kind);
        OPERATIONS.forEach(([, write], k) =>
          m.ifEqual(kind, k, () => m.apart([record, to, from], () => write(m, record, to, from))),
        );
        m.advance(next, 4);
      }),
    );
  });
}

/** Code for each register of a half, at its offset. */
function inLanes(m: Machine, body: (v: Arithmetic, at: number) => void): void {
  for (let at = 0; at < HALF; at += m.width) m.straight((v) => body(v, at));
}

function sumOf(m: Machine, base: Word, record: Word, field: number): Word {
  const sum = m.field(record, field);
  m.add(sum, base);
  return sum;
}

/** Runs `body` for each `points` offsets of the record's two tables, at the first of them. */
function alongTables(points: number, body: Write): Write {
  return (m, record, to, from) => {
    const [table, other] = [m.field(record, TILE_OPERATION.table), m.field(record, TILE_OPERATION.other)];
    m.whileBelow(table, sumOf(m, table, record, TILE_OPERATION.count), () => {
      body(m, record, sumOf(m, to, table, 0), sumOf(m, from, other, 0));
      m.advance(table, 4 * points);
      m.advance(other, 4 * points);
    });
  };
}

function copies(kind: 'take' | 'put' | 'move'): Write {
  return alongTables(1, (m, record, target, source) => {
    if (kind === 'move')
      return inLanes(m, (v, at) =>
        v.store(target, at, v.multiply(v.load(source, at), v.splat(record, TILE_OPERATION.factor))),
      );
    const lane = m.field(record, TILE_OPERATION.lanes);
    m.whileBelow(lane, m.field(record, TILE_OPERATION.lanesEnd), () => {
      const inArray = sumOf(m, kind === 'take' ? source : target, lane, 0);
      m.copy(kind === 'take' ? target : inArray, kind === 'take' ? inArray : source, record, TILE_OPERATION.factor);
      m.advance(kind === 'take' ? target : source, 8);
      m.advance(lane, 4);
    });
  });
}

function squares(direction: 'take' | 'put'): Write {
  return alongTables(LANES, (m, record, target, source) => {
    const [inArray, inTile] = direction === 'take' ? [source, target] : [target, source];
    m.apart([record, inArray, inTile], () => {
      const list = m.field(record, TILE_OPERATION.lanes);
      const lanes = range(LANES).map((lane) => sumOf(m, inArray, list, 4 * lane));
      const side = m.width / 8;
      for (let first = 0; first < LANES; first += side) {
        inLanes(m, (v, at) => {
          const ofArray = range(side).map((k) => [lanes[first + k], at] as const);
          const ofTile = range(side).map((k) => [inTile, (at / 8 + k) * POINT + 8 * first] as const);
          const [read, written] = direction === 'take' ? [ofArray, ofTile] : [ofTile, ofArray];
          const factor = v.splat(record, TILE_OPERATION.factor);
          const values = read.map((place) => v.multiply(v.load(...place), factor));
          transposed(v, values).forEach((value, k) => v.store(...written[k], value));
        });
      }
    });
  });
}

function transposed(v: Arithmetic, rows: readonly Value[], gap = 1): readonly Value[] {
  if (gap === rows.length) return rows;
  return transposed(
    v,
    rows.map((_, k) => v.pick(rows[k & ~gap], rows[k | gap], (k & gap) > 0, gap > 1)),
    2 * gap,
  );
}

function clear(m: Machine, record: Word, to: Word): void {
  m.whileBelow(to, sumOf(m, to, record, TILE_OPERATION.count), () => {
    inLanes(m, (v, at) => v.store(to, at, v.zero()));
    m.advance(to, HALF);
  });
}

/** z times the number whose parts `part` gives, or with a sign of −1 times its conjugate. */
function times(m: Machine, v: Arithmetic, [re, im]: Complex, part: (k: number) => Value, sign: number): Complex {
  const cosine = part(0);
  const first = v.multiply(re, cosine);
  const sine = part(1);
  const real = v.multiplyAdd(first, -sign, im, sine);
  if (!m.cramped) return [real, v.multiplyAdd(v.multiply(im, cosine), sign, re, sine)];
  const mixed = v.multiply(re, sine);
  const second = v.multiply(im, part(0));
  return [real, sign > 0 ? v.add(second, mixed) : v.subtract(second, mixed)];
}

function products({ table: form, sign, adds }: (typeof PRODUCTS)[keyof typeof PRODUCTS]): Write {
  return (m, record, to, from) => {
    const table = m.field(record, TILE_OPERATION.table);
    m.whileBelow(to, sumOf(m, to, record, TILE_OPERATION.count), () => {
      inLanes(m, (v, at) => {
        const z: Complex = [v.load(from, at), v.load(from, at + HALF)];
        const part = (k: number): Value => (form === 'point' ? v.splat(table, 8 * k) : v.load(table, at + k * HALF));
        const result = form === 'real' ? z.map((value, k) => v.multiply(value, part(k))) : times(m, v, z, part, sign);
        result.forEach((value, k) =>
          v.store(to, at + k * HALF, adds ? v.add(value, v.load(to, at + k * HALF)) : value),
        );
      });
      m.advance(to, POINT);
      m.advance(from, POINT);
      m.advance(table, form === 'point' ? 16 : POINT);
    });
  };
}

/** Decimation in frequency, which leaves the digits of the index reversed; or with a sign of −1 its adjoint. */
function butterflies(radix: number, sign: number): Write {
  return (m, record, first) => {
    const span = m.field(record, TILE_OPERATION.other);
    const roots = m.field(record, TILE_OPERATION.table);
    const end = sumOf(m, first, record, TILE_OPERATION.count);
    m.whileBelow(first, end, () => {
      const legs = [first];
      const nextLeg = (): Word => {
        const leg = m.word(legs.at(-1)!);
        m.add(leg, span);
        return leg;
      };
      while (legs.length < radix) legs.push(nextLeg());
      const [stop, twiddles] = [m.word(legs[1]), m.word(roots)];
      m.whileBelow(first, stop, () => {
        inLanes(m, (v, at) => {
          const turned = (z: Complex, k: number): Complex =>
            k === 0 ? z : times(m, v, z, (part) => v.splat(twiddles, 16 * (radix + k - 1) + 8 * part), sign);
          const read = (k: number): Complex => {
            const z: Complex = [v.load(legs[k], at), v.load(legs[k], at + HALF)];
            return sign < 0 ? turned(z, k) : z;
          };
          const write = (k: number, z: Complex): void =>
            (sign > 0 ? turned(z, k) : z).forEach((value, part) => v.store(legs[k], at + part * HALF, value));
          smallTransform(v, radix, read, (k, z) => write(sign > 0 ? k : (radix - k) % radix, z), roots);
        });
        for (const leg of legs) m.advance(leg, POINT);
        m.advance(twiddles, 16 * (radix - 1));
      });
      for (let k = 1; k < radix; k++) m.add(first, span);
    });
  };
}

/** y_k = Σ x_j exp(−2πi jk/radix). All are read before any is written. */
function smallTransform(
  v: Arithmetic,
  radix: number,
  read: (j: number) => Complex,
  write: (k: number, y: Complex) => void,
  roots: Word,
): void {
  const plus = (a: Complex, b: Complex): Complex => [v.add(a[0], b[0]), v.add(a[1], b[1])];
  const both = (a: Complex, b: Complex): [sum: Complex, difference: Complex] => {
    const [re, im] = [0, 1].map((part) => [v.add(a[part], b[part]), v.subtract(a[part], b[part])]);
    return [
      [re[0], im[0]],
      [re[1], im[1]],
    ];
  };
  /** y_k = a − i b, and y_(radix − k) = a + i b */
  const mirrored = (k: number, a: Complex, b: Complex): void => {
    const [sum, difference] = both(a, [b[1], b[0]]);
    write(k, [sum[0], difference[1]]);
    write(radix - k, [difference[0], sum[1]]);
  };
  if (radix === 2) return both(read(0), read(1)).forEach((y, k) => write(k, y));
  if (radix === 4) {
    const [even, odd] = [0, 1].map((j) => both(read(j), read(j + 2)));
    both(even[0], odd[0]).forEach((y, k) => write(2 * k, y));
    return mirrored(1, even[1], odd[1]);
  }
  const x = read(0);
  const pairs = range((radix - 1) / 2).map((j) => both(read(j + 1), read(radix - 1 - j)));
  write(
    0,
    pairs.reduce((total, [sum]) => plus(total, sum), x),
  );
  for (let k = 1; k <= pairs.length; k++) {
    const weighted = (start: Complex | undefined, part: number): Complex =>
      pairs.reduce((total, pair, j): Complex => {
        const weight = v.splat(roots, 16 * (((j + 1) * k) % radix) + 8 * part);
        const [re, im] = pair[part].map((value, p) =>
          total ? v.multiplyAdd(total[p], 1, value, weight) : v.multiply(value, weight),
        );
        return [re, im];
      }, start)!;
    mirrored(k, weighted(x, 0), weighted(undefined, 1));
  }
}
