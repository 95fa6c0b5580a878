import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { distance, upTo } from '@symgrid/testing/dense';
import { expectRefusal, folder, json, symgrid } from '@symgrid/testing/command';

const solutionIn = (cwd) => readFileSync(join(cwd, 'x.txt'), 'utf8').trim().split(/\s+/).map(Number);

it('solves for a column and a row, as solve_toeplitz does', () => {
  // [[4, 1, 0], [2, 4, 1], [1, 2, 4]] times (1, 2, 3)
  const cwd = folder({
    'c.txt': '4\n2\n1\n',
    'r.csv': '4,1,0\n',
    'b.txt': '6 13 17',
    'other.txt': '5\n1\n0\n',
    'pairs.txt': '4 0\n2 1\n7 1\n',
  });
  expect(json('solve -toeplitz_column c.txt -toeplitz_row r.csv -rhs b.txt -o x.txt', { cwd })).toMatchObject({
    converged: true,
    dense: true,
  });
  expect(distance(solutionIn(cwd), [1, 2, 3])).toBeLessThan(1e-8);
  expectRefusal(
    symgrid('solve -toeplitz_column c.txt -toeplitz_row other.txt', { cwd }),
    /c\.txt\) starts with 4, but the row \(other\.txt\) with 5/,
  );
  expectRefusal(symgrid('solve -toeplitz_column pairs.txt', { cwd }), /pairs\.txt.*1\+2j/);
  expectRefusal(symgrid('solve -toeplitz_row r.csv', { cwd }), /needs -toeplitz_column/);
  expect(json('solve -symbol_formula -t^2').converged).toBe(true);
  expectRefusal(symgrid(['solve', '-symbol_formula', 'abs(t))']), /character 7/);
});

it.each(['4\n\n1\n', 'c\n""\n1\n', '4\n#DIV/0!\n1\n', 'c\nabout 4.5\n1\n'])(
  'loses no entry of the column %j',
  (text) => {
    expectRefusal(symgrid('solve -toeplitz_column c.txt', { cwd: folder({ 'c.txt': text }) }), /c\.txt, line 2/);
  },
);

it('writes a dense symbol whole, and reads a symbol file of any width', () => {
  const cwd = folder({ 'b.txt': upTo(200).join('\n') });
  const problem = '-problem_type fractional -problem_dim 1 -problem_n 200';
  json(`export ${problem} -o_symbol f.json`, { cwd });
  const [direct, fromFile] = [`${problem} -pc_type lu`, '-symbol f.json -problem_n 200'].map((words) => {
    expect(json(`solve ${words} -rhs b.txt -o x.txt`, { cwd })).toMatchObject({ converged: true, dense: true });
    return solutionIn(cwd);
  });
  expect(distance(fromFile, direct)).toBeLessThan(1e-8);
});
