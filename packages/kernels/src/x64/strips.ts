// Which places of a step each register holds. A strip is what one turn of the step's loop keeps in registers.

/** The vector registers of a processor. */
export interface RegisterFile {
  /** In bytes. */
  readonly width: number;
  readonly count: number;
  /** The most that one target should take, which leaves enough of them for other targets to share each operand. */
  mostPerTarget(targets: number): number;
}

export const AVX512: RegisterFile = { width: 64, count: 32, mostPerTarget: (targets) => (targets > 8 ? 3 : 4) };
export const AVX2: RegisterFile = { width: 32, count: 16, mostPerTarget: (targets) => (targets > 2 ? 2 : 4) };

/** The part of a strip that one register holds. All lengths are in bytes. */
export interface Piece {
  readonly offset: number;
  /** How much of it belongs to the step in the last turn, in each of its rows. */
  readonly lastLength: number;
  /** With `both`, the first row has the lower half of the register, and the second the upper. */
  readonly row: 'first' | 'second' | 'both';
}

export interface Strip {
  /** Of a register; that of one number if the code is scalar. */
  readonly width: number;
  readonly pieces: readonly Piece[];
  readonly turns: number;
  readonly advance: number;
}

/** One number at a turn. */
export function scalarStrip(bytes: number, turns: number, direction: 1 | -1): Strip {
  return { width: bytes, pieces: [{ offset: 0, lastLength: bytes, row: 'first' }], turns, advance: direction * bytes };
}

export function stripAlong(file: RegisterFile, length: number, targets: number): Strip {
  const width = length <= 32 ? 32 : file.width;
  const needed = Math.ceil(length / width);
  const most = file.mostPerTarget(targets);
  const spent = (each: number): number => each * Math.ceil(needed / each);
  const each = needed <= most ? needed : most > 2 && spent(most - 1) < 0.9 * spent(most) ? most - 1 : most;
  const turns = Math.ceil(needed / each);
  const rest = length - (turns - 1) * each * width;
  const pieces: Piece[] = [];
  for (let offset = 0; offset < each * width; offset += width)
    pieces.push({ offset, lastLength: Math.max(0, Math.min(width, rest - offset)), row: 'first' });
  return { width, pieces, turns, advance: each * width };
}

/** Whether a row is so short that two fit in one strip. */
export function isShort(file: RegisterFile, length: number): boolean {
  return length <= (file.count / 16) * file.width;
}

/** Two short rows in one turn. What is left of each after its whole registers shares one, if it fits. */
export function stripOfPair(file: RegisterFile, length: number): Strip {
  const width = length <= 16 ? 32 : file.width;
  const pieces: Piece[] = [];
  for (let offset = 0; offset < length; offset += width) {
    const lastLength = Math.min(width, length - offset);
    if (2 * lastLength <= width) pieces.push({ offset, lastLength, row: 'both' });
    else pieces.push({ offset, lastLength, row: 'first' }, { offset, lastLength, row: 'second' });
  }
  return { width, pieces, turns: 1, advance: 0 };
}
