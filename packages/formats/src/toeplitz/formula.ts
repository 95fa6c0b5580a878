// Reads a formula in θ by recursive descent. No library at hand has complex numbers and blocks in less than the size of all of symgrid.
import { InputError } from '@symgrid/algebra/errors';
import { suggestion } from '@symgrid/core/options/suggestion';
import { applied, FUNCTIONS, OPERATORS, type Term } from './formula-terms.js';
import type { SymbolFunction } from './function.js';

const TOKEN = /\s*((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-zθ_][\w₁₂₃]*|\*\*|\S|$)/iuy;
const VARIABLE = /^(?:t|theta|θ)_?([123₁₂₃]?)$/;
const SPELLINGS = new Map(Object.entries({ '**': '^', '−': '-', '·': '*', '×': '*', π: 'pi', j: 'i' }));
const SUPERSCRIPTS = '²³⁴';
const LONGEST = 2000;

/**
 * A function of t, or of t1, t2 and t3, such as "abs(2*sin(t/2))^1.5" or "[[2, exp(i*t)], [exp(-i*t), 2]]". It is parsed, and never run
 * as JavaScript. Its `length` is the number of its variables.
 */
export function parseFormula(text: string): SymbolFunction {
  if (typeof text !== 'string' || text.length > LONGEST)
    throw new InputError(`a formula is a text of at most ${LONGEST} characters`);
  const parser = new Parser(text);
  const rows = parser.whole();
  const valueOf = (term: Term, theta: readonly number[]): number | readonly [number, number] =>
    (term.real ?? term.complex)(theta);
  const f: SymbolFunction = (...theta) => {
    if (theta.length < parser.variables)
      throw new InputError(
        `the formula has ${parser.variables} variables, but the grid has ${theta.length} direction(s)`,
      );
    return rows.length * rows[0].length === 1
      ? valueOf(rows[0][0], theta)
      : rows.map((row) => row.map((term) => valueOf(term, theta)));
  };
  return Object.defineProperty(f, 'length', { value: parser.variables });
}

class Parser {
  variables = 1;
  private token = '';
  private start = 0;
  private end = 0;

  constructor(private readonly text: string) {
    this.advance();
  }

  whole(): Term[][] {
    const rows = this.token === '[' ? this.list('[', ']', () => this.list('[', ']', () => this.sum())) : [[this.sum()]];
    if (this.token !== '') this.expected('an operator');
    if (rows.some((row) => row.length !== rows.length))
      this.fail(`the block has ${rows.length} row(s), so each needs that many entries`, 0);
    return rows;
  }

  private sum(): Term {
    return this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.signed()));
  }

  private chain(names: readonly (keyof typeof OPERATORS)[], operand: () => Term): Term {
    let term = operand();
    for (let name; (name = names.find((each) => this.accept(each)));) term = applied(OPERATORS[name], term, operand())!;
    return term;
  }

  /** −t^2 is −(t^2), and powers group from the right. */
  private signed(): Term {
    if (this.accept('+')) return this.signed();
    if (this.accept('-')) return applied(OPERATORS['-'], { real: () => 0 }, this.signed())!;
    const base = this.atom();
    const raised = this.token.length === 1 ? SUPERSCRIPTS.indexOf(this.token) : -1;
    if (raised >= 0 && this.accept(this.token)) return applied(OPERATORS['^'], base, { real: () => raised + 2 })!;
    return this.accept('^') ? applied(OPERATORS['^'], base, this.signed())! : base;
  }

  private atom(): Term {
    const { token, start } = this;
    if (token === '(' || token === '|') {
      this.advance();
      const inner = this.sum();
      if (!this.accept(token === '(' ? ')' : '|')) this.expected(`the end of the "${token}" at character ${start + 1}`);
      return token === '(' ? inner : applied(FUNCTIONS.get('abs')!, inner)!;
    }
    if (!/^[\wθ]|^\.\d/.test(token)) this.expected('a number, a name or "("');
    this.advance();
    if (/^[\d.]/.test(token) || token === 'pi' || token === 'e') {
      const value = token === 'pi' ? Math.PI : token === 'e' ? Math.E : Number(token);
      return this.token === 'i' && this.start === start + token.length && this.accept('i')
        ? { complex: () => [0, value] }
        : { real: () => value };
    }
    if (token === 'i') return { complex: () => [0, 1] };
    const variable = VARIABLE.exec(token);
    if (variable) {
      const k = '123₁₂₃'.indexOf(variable[1]) % 3;
      this.variables = Math.max(this.variables, k + 1);
      return { real: (theta) => theta[k] };
    }
    const names = [...FUNCTIONS.keys()];
    const rule = FUNCTIONS.get(token);
    if (!rule) {
      const known =
        this.token === '(' ? `the functions are ${names.join(', ')}` : 'the variable is t, or t1, t2 and t3';
      return this.fail(`"${token}" is not known; ${known}${suggestion(token, [...names, 'theta', 'pi'])}`, start);
    }
    const terms = this.list('(', ')', () => this.sum());
    if (terms.length !== rule.count) this.fail(`${token} takes ${rule.count} number(s), not ${terms.length}`, start);
    return applied(rule, terms[0], terms[1]) ?? this.fail(`${token} takes only real numbers`, start);
  }

  private list<T>(open: string, close: string, item: () => T): T[] {
    const { start } = this;
    if (!this.accept(open)) this.expected(`"${open}"`);
    const items = [item()];
    while (this.accept(',')) items.push(item());
    if (!this.accept(close)) this.expected(`the end of the "${open}" at character ${start + 1}`);
    return items;
  }

  private accept(token: string): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  private advance(): void {
    TOKEN.lastIndex = this.end;
    const [, written] = TOKEN.exec(this.text)!;
    [this.token, this.start, this.end] = [
      SPELLINGS.get(written) ?? written,
      TOKEN.lastIndex - written.length,
      TOKEN.lastIndex,
    ];
  }

  private expected(what: string): never {
    const hint = /^[\wθ(]/.test(this.token) && !what.startsWith('"') ? '; a product needs its *' : '';
    return this.fail(
      `${what} should be here, ${this.token === '' ? 'but the formula ends' : `not "${this.token}"`}${hint}`,
      this.start,
    );
  }

  private fail(cause: string, at: number): never {
    throw new InputError(`the formula, at character ${at + 1}: ${cause}`);
  }
}
