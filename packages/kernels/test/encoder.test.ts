// The x86-64 assembler, against GNU objdump.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findTool } from '@symgrid/testing/tools';
import { Assembler, BROADCAST, MASKED } from '../src/x64/assembler.js';
import * as set from '../src/x64/instructions.js';
import { at } from '../src/x64/registers.js';
import { upTo } from '@symgrid/testing/dense';
import { fileOf } from '@symgrid/testing/files';
import { runs } from '@symgrid/testing/random';

const objdump = process.arch === 'x64' && findTool('the encoder', 'objdump');

const LOW = 'ax cx dx bx sp bp si di'.split(' ');
const nameOf = (r) => ((r & 15) < 8 ? (r & 16 ? 'r' : 'e') + LOW[r & 7] : `r${r & 15}${r & 16 ? '' : 'd'}`);
const hex = (value) => `${value < 0 ? '-' : '+'}0x${Math.abs(value).toString(16)}`;
const SIZES = { 4: 'DWORD', 8: 'QWORD', 16: 'XMMWORD', 32: 'YMMWORD', 64: 'ZMMWORD' };
const place = (bytes, { base, index, offset }) =>
  `${SIZES[bytes]} PTR [${nameOf(base)}${index === undefined ? '' : `+${nameOf(index)}*1`}${hex(offset)}]`;
const vector = (width, number) => `${{ 32: 'y', 64: 'z' }[width] ?? 'x'}mm${number}`;

/** Each case writes one instruction, and returns its text. */
function check(evex, cases) {
  const a = new Assembler(evex);
  const expected = cases.map((write) => write(a));
  const listing = execFileSync(
    objdump,
    [...'-D -b binary -m i386:x86-64 -M intel --no-show-raw-insn'.split(' '), fileOf(a.written)],
    {
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    },
  );
  const lines = Array.from(listing.matchAll(/^ *[0-9a-f]+:\t(?:\{evex\} )?(.*)$/gm), ([, text]) =>
    text.trim().replace(/ +/g, ' '),
  );
  // Older versions write a broadcast in another way.
  expect(lines.map((line) => line.replace(/PTR (.*)\{1to\d+\}/, 'BCST $1'))).toEqual(expected.flat());
}

const anyOffset = fc.oneof(fc.integer({ min: -200, max: 200 }), fc.integer({ min: -(2 ** 31) + 1, max: 2 ** 31 - 1 }));
const anyBase = fc.integer({ min: 16, max: 31 });

describe.runIf(objdump)('the encoder', () => {
  it('writes the general instructions', () => {
    const index = fc.option(
      anyBase.filter((r) => r !== 20),
      { nil: undefined },
    );
    const samples = fc.sample(
      fc.tuple(fc.nat(31), fc.nat(15), anyBase, anyOffset, index, fc.nat(2 ** 31 - 1)),
      runs(300),
    );
    const cases = samples.flatMap(([r, second, base, offset, extra, value]) => {
      const [other, memory, narrow] = [second | (r & 16), at(base, offset, extra), r & 15];
      const [name, wide, word, number] = [
        nameOf(r),
        place(r & 16 ? 8 : 4, memory),
        place(4, memory),
        hex(value).slice(1),
      ];
      const one =
        (text, method, ...operands) =>
        (a) => {
          a[method](...operands);
          return text;
        };
      return [
        one(`mov ${name},${nameOf(other)}`, 'mov', r, other),
        one(`mov ${name},${wide}`, 'mov', r, memory),
        one(`mov ${wide},${name}`, 'mov', memory, r),
        one(`mov ${name},${number}`, 'set', r, value),
        one(`mov ${word},${number}`, 'set', memory, value),
        one(`movabs ${nameOf(base)},${hex(value * 65537).slice(1)}`, 'setAddress', base, value * 65537),
        ...['add', 'and', 'sub', 'xor', 'cmp'].flatMap((operation) => [
          one(`${operation} ${name},${nameOf(other)}`, 'binary', operation, r, other),
          one(`${operation} ${name},${wide}`, 'binary', operation, r, memory),
          one(`${operation} ${wide},${name}`, 'binary', operation, memory, r),
          one(`${operation} ${name},${number}`, 'constant', operation, r, value),
          one(`${operation} ${word},${number}`, 'constant', operation, memory, value),
        ]),
        one(`imul ${name},${wide}`, 'imul', r, memory),
        one(`div ${word}`, 'div', memory),
        one(`movsxd ${nameOf(base)},${word}`, 'movSigned', base, memory),
        one(`div ${nameOf(narrow)}`, 'div', narrow),
        one(`shl ${name},0x15`, 'shl', r, 21),
        one(`shr ${name},0x2`, 'shr', r, 2),
        one(`shl ${name},cl`, 'shlByCount', r),
        one(`xadd ${wide},${name}`, 'xadd', memory, r),
        one(`cmpxchg ${wide},${name}`, 'cmpxchg', memory, r),
        one(`prefetcht1 ${word.replace('DWORD', 'BYTE')}`, 'prefetch', memory),
        one(`call ${nameOf(base)}`, 'call', base),
        one(`call ${place(8, memory)}`, 'call', memory),
        one(`kmovw k1,${nameOf(narrow)}`, 'kmov', narrow),
        ...['ret', 'pause', 'syscall', 'cpuid', 'xgetbv', 'vzeroupper'].map((plain) => one(plain, 'plain', plain)),
      ];
    });
    check(false, cases);
  });

  it('writes jumps, loops and routines', () => {
    const jumps = {
      below: 'jb',
      notBelow: 'jae',
      equal: 'je',
      unequal: 'jne',
      notAbove: 'jbe',
      above: 'ja',
      notGreater: 'jle',
      greater: 'jg',
    };
    const address = (value) => hex(value).slice(1);
    check(false, [
      ...Object.entries(jumps).map(([condition, name]) => (a) => {
        a.unless(condition, () => a.plain('pause'));
        return [`${name} ${address(a.here)}`, 'pause'];
      }),
      (a) => {
        const start = a.here;
        a.whileBelow(0, 1, () => a.callBack(8));
        return [`jmp ${address(start + 10)}`, 'call 0x8', 'cmp eax,ecx', `jb ${address(start + 5)}`];
      },
      (a) => {
        a.routine([19, 31], () => {
          a.plain('lock');
          a.xadd(at(16), 1);
        });
        return ['push rbx', 'push r15', 'lock xadd DWORD PTR [rax+0x0],ecx', 'pop r15', 'pop rbx', 'ret'];
      },
    ]);
  });

  it.each([false, true])('writes the vector instructions, with EVEX %s', (evex) => {
    const register = fc.nat(evex ? 31 : 15);
    const widths = fc.constantFrom(...(evex ? [16, 32, 64] : [16, 32]));
    const samples = fc.sample(fc.tuple(register, register, register, widths, anyBase, anyOffset), runs(200));
    const cases = samples.flatMap(([i, j, k, width, base, offset]) => {
      const memory = (bytes) => place(bytes, at(base, offset));
      const [u, v, w] = [i, j, k].map((number) => vector(width, number));
      const between =
        (text, instruction, size, first, ...constant) =>
        (a) => {
          a.vector(instruction, size, i, first, k);
          a.bytes(constant);
          return text;
        };
      const withMemory =
        (text, instruction, size, first, flags, ...constant) =>
        (a) => {
          a.vectorAt(instruction, size, i, first, base, offset, flags);
          a.bytes(constant);
          return text;
        };
      const half = `f${evex ? `32x${width / 8}` : '128'}`;
      const typed = ['single', 'double'].flatMap((precision) => {
        const [t, bytes] = precision === 'single' ? ['s', 4] : ['d', 8];
        const [packed, scalar] = [set.PACKED[precision], set.SCALAR[precision]];
        return [
          withMemory(`vmovup${t} ${u},${memory(width)}`, packed.load, width, 0),
          withMemory(`vmovup${t} ${memory(width)},${u}`, packed.store, width, 0),
          withMemory(`vmovs${t} xmm${i},${memory(bytes)}`, scalar.load, bytes, 0),
          withMemory(`vmovs${t} ${memory(bytes)},xmm${i}`, scalar.store, bytes, 0),
          ...Object.entries({
            add: 'vadd',
            subtract: 'vsub',
            least: 'vmin',
            most: 'vmax',
            multiply: 'vmul',
            divide: 'vdiv',
            multiplyAdd: 'vfmadd231',
            multiplySubtract: 'vfnmadd231',
          }).flatMap(([key, name]) => [
            between(`${name}p${t} ${u},${v},${w}`, packed[key], width, j),
            withMemory(`${name}p${t} ${u},${v},${memory(width)}`, packed[key], width, j),
            withMemory(`${name}s${t} xmm${i},xmm${j},${memory(bytes)}`, scalar[key], bytes, j),
            evex &&
              withMemory(
                `${name}p${t} ${u},${v},${memory(bytes).replace('PTR', 'BCST')}`,
                packed[key],
                width,
                j,
                BROADCAST,
              ),
          ]),
          width > 16 && withMemory(`vbroadcasts${t} ${u},${memory(bytes)}`, set.VBROADCAST[precision], width, 0),
          between(`vunpcklp${t} ${u},${v},${w}`, set.VUNPCKL[precision], width, j),
          between(`vunpckhp${t} ${u},${v},${w}`, set.VUNPCKH[precision], width, j),
        ];
      });
      return [
        ...typed,
        between(`vxorps ${u},${v},${w}`, set.VXORPS, width, j),
        between(`vshufps ${u},${v},${w},0xdd`, set.VSHUFPS, width, j, 0xdd),
        evex
          ? withMemory(`vmovups ${memory(width)}{k1},${u}`, set.PACKED.single.store, width, 0, MASKED)
          : withMemory(`vmaskmovps ${memory(width)},${v},${u}`, set.VMASKMOVPS, width, j),
        ...upTo(Number(width > 16)).flatMap(() => [
          withMemory(`vcvtps2pd ${u},${memory(width / 2)}`, set.VCVTPS2PD, width, 0),
          between(`vcvtpd2ps ${vector(width / 2, i)},${w}`, set.VCVTPD2PS, width, 0),
          withMemory(`vinsert${half} ${u},${v},${memory(width / 2)},0x1`, set.insertHalf(width), width, j, 0, 1),
          between(`vextract${half} ${vector(width / 2, k)},${u},0x1`, set.extractHalf(width), width, 0, 1),
        ]),
      ].filter(Boolean);
    });
    check(evex, cases);
  });
});
