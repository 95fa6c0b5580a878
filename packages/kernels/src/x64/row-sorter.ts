// Sorts the rows of a matrix that have all of a stencil's entries, four times as fast as JavaScript does.
import type { Native, Routine } from '@symgrid/host/host';
import { ENTRY, ROW, type RowSorter, type WholeRows } from '../machine/whole-rows.js';
import { writeAddress } from '../machine/tables.js';
import { Assembler } from './assembler.js';
import { CodePages } from './code-pages.js';
import { SCALAR } from './instructions.js';
import { processor } from './processor.js';
import * as registers from './registers.js';

const {
  at,
  eax,
  ebx,
  ecx,
  edx,
  esi,
  r8,
  r8d,
  r9d,
  r10,
  r11d,
  r12,
  r13,
  r13d,
  r14,
  r15,
  rax,
  rbp,
  rbx,
  rcx,
  rdi,
  rdx,
  rsi,
} = registers;

/** The addresses of these lead the routine's parameters. */
const ARRAYS = [
  'rowStarts',
  'columnIndices',
  'entries',
  'keys',
  'blocks',
  'values',
  'diagonal',
  'rows',
  'table',
] as const;
/** `difference` and `sign` are the two words of a double. */
const WORDS = ['components', 'blockBytes', 'row', 'unmatched', 'end', 'difference', 'sign'] as const;
const PLACE_OF_WORDS = 8 * ARRAYS.length;
/** In the upper word of a double: its size, and the factor 2⁵⁰ by which a difference is less than what it is noise in. */
const [SIZE, NOISE] = [0x7fffffff, 50 << 20];

let routine: Routine | undefined;

export function rowSorter(data: WholeRows): RowSorter | undefined {
  const machine = processor();
  if (!machine?.backends.length) return undefined;
  const { native } = machine;
  const sort = (routine ??= compiled(native));
  const words = new Int32Array(PLACE_OF_WORDS / 4 + 32);
  ARRAYS.forEach((name, k) => writeAddress(words, 8 * k, native.addressOf(data[name])));
  const own = words.subarray(PLACE_OF_WORDS / 4);
  own.set([data.rows.length / 4, 8 * data.width]);
  const address = native.addressOf(words);
  return {
    sortFrom(row) {
      own[2] = row;
      // The routine reads the arrays of `data`, which this keeps from being collected.
      own[4] = data.keys.length;
      sort(address, 0, 0);
      return own[2];
    },
    get unmatched() {
      return own[3];
    },
  };
}

function compiled(native: Native): Routine {
  const a = new Assembler(false);
  const array = (name: (typeof ARRAYS)[number]): registers.Memory => at(rdi, 8 * ARRAYS.indexOf(name));
  const word = (name: (typeof WORDS)[number]): registers.Memory => at(rdi, PLACE_OF_WORDS + 4 * WORDS.indexOf(name));
  const [row, key, column, value, entry, block, keys, change, kind, stop, own] = [
    r8d,
    r9d,
    rsi,
    r10,
    rbx,
    rbp,
    r12,
    r13d,
    r14,
    r15,
    r11d,
  ];
  const { load, store, subtract, least, most } = SCALAR.double;
  const failures: number[] = [];
  const element = (target: registers.Register, name: (typeof ARRAYS)[number], bits: number): void => {
    a.shl(target, bits);
    a.binary('add', target, array(name));
  };
  const sizeOf = (target: registers.Register, upperWord: registers.Memory): void => {
    a.mov(target, upperWord);
    a.constant('and', target, SIZE);
  };
  /** Leaves the entry's place in rdx, which `body` compares or fills, and then counts it unless it is zero. */
  const entriesUpTo = (field: number, count: 1 | -1, body: () => void): void => {
    a.mov(eax, at(kind, field));
    a.mov(stop, rax);
    element(stop, 'table', 4);
    a.whileBelow(entry, stop, () => {
      a.mov(eax, at(column));
      a.shl(rax, 2);
      a.mov(eax, at(keys, 0, rax));
      a.binary('sub', eax, key);
      a.binary('cmp', eax, at(entry, ENTRY.key));
      failures.push(a.jump('unequal'));
      a.movSigned(rdx, at(entry, ENTRY.value));
      a.binary('add', rdx, block);
      body();
      a.mov(rax, at(rdx));
      a.binary('add', rax, rax);
      a.unless('equal', () => a.constant('add', change, count));
      a.constant('add', entry, 16);
      a.constant('add', column, 4);
      a.constant('add', value, 8);
    });
  };
  const compare = (): void => {
    a.vectorAt(load, 16, 0, 0, rdx, 0);
    a.vectorAt(subtract, 16, 0, 0, value, 0);
    a.vectorAt(store, 16, 0, 0, rdi, word('difference').offset);
    // The scale is the entry, or else the lesser of the two diagonal entries.
    a.movSigned(rcx, at(entry, ENTRY.diagonal));
    sizeOf(ecx, at(block, 4, rcx));
    a.binary('cmp', ecx, own);
    a.unless('below', () => a.mov(ecx, own));
    sizeOf(eax, at(rdx, 4));
    a.binary('cmp', ecx, eax);
    a.unless('above', () => a.mov(ecx, eax));
    sizeOf(eax, word('sign'));
    a.constant('add', eax, NOISE);
    a.binary('cmp', eax, ecx);
    failures.push(a.jump('above'));
  };

  a.routine([rbx, rbp, r12, r13, r14, r15], () => {
    a.mov(keys, array('keys'));
    a.mov(row, word('row'));
    a.whileBelow(row, word('end'), () => {
      a.mov(rcx, r8);
      a.shl(rcx, 2);
      a.mov(key, at(keys, 0, rcx));
      a.mov(eax, key);
      a.set(edx, 0);
      a.div(word('components'));
      a.mov(kind, rdx);
      element(kind, 'rows', 4);
      a.mov(rax, array('blocks'));
      a.mov(eax, at(rax, 0, rcx));
      a.mov(edx, word('blockBytes'));
      a.imul(rax, rdx);
      a.mov(block, array('values'));
      a.binary('add', block, rax);
      a.binary('add', rcx, array('rowStarts'));
      a.mov(esi, at(rcx));
      a.mov(ebx, at(kind, ROW.first));
      a.mov(eax, at(rcx, 4));
      a.binary('sub', eax, esi);
      a.binary('add', eax, ebx);
      a.binary('cmp', eax, at(kind, ROW.end));
      failures.push(a.jump('unequal'));
      a.mov(value, column);
      element(value, 'entries', 3);
      element(column, 'columnIndices', 2);
      element(entry, 'table', 4);
      a.mov(eax, at(kind, ROW.diagonal));
      a.binary('add', rax, value);
      a.vectorAt(load, 16, 1, 0, rax, 0);
      sizeOf(own, at(rax, 4));
      a.set(change, -1);
      entriesUpTo(ROW.mirrored, -1, compare);
      entriesUpTo(ROW.end, 1, () => {
        a.mov(rax, at(value));
        a.mov(at(rdx), rax);
      });
      a.binary('add', word('unmatched'), change);
      a.mov(rax, array('diagonal'));
      [least, most].forEach((extreme, k) => {
        a.vectorAt(extreme, 16, 0, 1, rax, 8 * k);
        a.vectorAt(store, 16, 0, 0, rax, 8 * k);
      });
      a.constant('add', row, 1);
    });
    for (const failure of failures) a.land(failure);
    a.mov(word('row'), row);
  });
  const pages = new CodePages(native);
  const start = pages.add(a.written);
  pages.seal();
  return native.routine(start);
}
