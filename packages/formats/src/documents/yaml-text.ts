// YAML, in time and memory that grow only as the text does. The library's own checks of keys and aliases are quadratic.
import { host } from '@symgrid/host';
import type { Document, Node, Scalar, YAMLSeq } from 'yaml';
import { InputError } from '@symgrid/algebra/errors';
import type { Path } from './json-text.js';
import { excerpt } from '../files/source.js';

export const MAX_NESTING = 32;
export const TOO_DEEP = `the file is nested more than ${MAX_NESTING} deep`;
/** The library holds about a kilobyte for each value, which is four tokens. */
const MAX_TOKENS = 6_000_000;
/** Aliases may repeat a text's values this often, up to MAX_VALUES. */
const MAX_REPEATS = 128;
const MAX_VALUES = 2 ** 25;
/** A character for private use, which marks a row that was set aside. */
const ROW_MARK = '\ue000';

export interface ParsedText {
  readonly data: unknown;
  /** The line of the value at this path, or else of the nearest one that holds it. */
  lineOf(path: Path): number;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Undefined if the text is too large for the library. */
export function parseYaml(full: string): ParsedText | undefined {
  const { text, rows } = withoutRows(full);
  if (text.length > MAX_TOKENS / 4) {
    let tokens = 0;
    for (const _ of new (host.yaml().Lexer)().lex(text)) if (++tokens > MAX_TOKENS) return undefined;
  }
  const document = documentOf(text);
  const [error] = document.errors;
  if (error)
    throw new InputError(`line ${lineAt(text, error.pos[0])}: not valid JSON or YAML: ${error.message.split('\n')[0]}`);
  document.contents = new Expansion(text, rows, Math.min(MAX_VALUES, MAX_REPEATS * full.length)).of(
    document.contents,
    0,
  ).node as Node;
  const lineOf = (path: Path): number => {
    for (let length = path.length; length > 0; length--) {
      const node = document.getIn(path.slice(0, length), true) as Node | undefined;
      if (node?.range) return lineAt(text, node.range[0]);
    }
    return lineAt(text, document.contents?.range?.[0] ?? 0);
  };
  try {
    return { data: document.toJS(), lineOf };
  } catch (cause) {
    throw new InputError(`not valid YAML: ${(cause as Error).message}`);
  }
}

function documentOf(text: string): Document<Node, false> {
  // The library makes an Error of every fault in a text, and their stacks would be most of its work.
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return host.yaml().parseDocument<Node, false>(text, {
      prettyErrors: false,
      merge: true,
      uniqueKeys: false,
      logLevel: 'silent',
    });
  } catch (error) {
    // Maps can nest without brackets, which is only found out by parsing them.
    throw error instanceof RangeError ? new InputError(TOO_DEEP) : error;
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
}

interface Row {
  readonly text: string;
  readonly values: readonly unknown[];
}

/** Long rows of numbers are most of a large file, and JSON.parse reads them a hundred times as fast. */
function withoutRows(full: string): { text: string; rows: Row[] } {
  const rows: Row[] = [];
  if (full.includes(ROW_MARK)) return { text: full, rows };
  const text = full.replace(/\[[-+\d.eE, ]{32}[-+\d.eE, ]*\]/g, (row) => {
    try {
      return `[${ROW_MARK}${rows.push({ text: row, values: JSON.parse(row) as unknown[] }) - 1}]`;
    } catch {
      return row;
    }
  });
  return { text, rows };
}

interface Expanded {
  readonly node: unknown;
  /** Its values and its depth, with all aliases written out. */
  readonly size: number;
  readonly height: number;
}

/** Puts in each alias's place its anchor's node, and in each mark's place its row. */
class Expansion {
  /** Undefined while the anchor's own node is being expanded. */
  private readonly anchors = new Map<string, Expanded | undefined>();

  constructor(
    private readonly text: string,
    private readonly rows: readonly Row[],
    private readonly mostValues: number,
  ) {}

  of(node: unknown, depth: number): Expanded {
    const { isAlias, isNode, isPair } = host.yaml();
    if (isPair(node)) {
      const [key, value] = [this.of(node.key, depth), this.of(node.value, depth)];
      [node.key, node.value] = [key.node, value.node];
      return { node, size: key.size + value.size, height: Math.max(key.height, value.height) };
    }
    if (!isNode(node)) return { node, size: 1, height: 0 };
    if (depth > MAX_NESTING) this.refuse(node, TOO_DEEP);
    if (isAlias(node)) {
      const cause = this.anchors.has(node.source) ? 'refers to itself' : 'has no anchor above it';
      return this.anchors.get(node.source) ?? this.refuse(node, `the alias ${excerpt(node.source)} ${cause}`);
    }
    const { anchor } = node;
    if (anchor) this.anchors.set(anchor, undefined);
    const expanded = this.ofContents(node, depth);
    if (expanded.height > MAX_NESTING) this.refuse(node, TOO_DEEP);
    if (expanded.size > this.mostValues) this.refuse(node, 'its aliases repeat too much when written out');
    if (anchor && !this.anchors.get(anchor)) this.anchors.set(anchor, expanded);
    return expanded;
  }

  private ofContents(node: Node, depth: number): Expanded {
    const { isCollection, isMap, isScalar, isSeq } = host.yaml();
    if (!isCollection(node)) return this.ofScalar(node as Scalar);
    const row = isSeq(node) ? this.rowOf(node) : undefined;
    if (row)
      return {
        node: Object.assign(new (host.yaml().Scalar)(row.values), { range: node.range }),
        size: row.values.length,
        height: 1,
      };
    let [size, height] = [1, 0];
    const items: unknown[] = node.items;
    items.forEach((item, k) => {
      const expanded = this.of(item, depth + 1);
      items[k] = expanded.node;
      size += expanded.size;
      height = Math.max(height, expanded.height);
    });
    const keys = new Set<unknown>();
    for (const { key } of isMap(node) ? node.items : []) {
      if (!isScalar(key)) continue;
      if (keys.has(key.value))
        this.refuse(key, `the key ${excerpt(String(key.value))} is given twice; keys must be unique`);
      keys.add(key.value);
    }
    return { node, size, height: height + 1 };
  }

  /** What looked like a row may have been a part of some text. */
  private ofScalar(node: Scalar): Expanded {
    if (typeof node.value !== 'string') return { node, size: 1, height: 0 };
    const marks = /\[\ue000(\d+)\]/g;
    const value = node.value.replace(marks, (mark, k: string) => this.rows[Number(k)]?.text ?? mark);
    node.value = value;
    return { node, size: 1 + (value.length >> 3), height: 0 };
  }

  private rowOf({ items }: YAMLSeq): Row | undefined {
    const value = items.length === 1 && host.yaml().isScalar(items[0]) ? items[0].value : undefined;
    return typeof value === 'string' && value[0] === ROW_MARK ? this.rows[Number(value.slice(1))] : undefined;
  }

  private refuse(node: Node, cause: string): never {
    throw new InputError(`line ${lineAt(this.text, node.range?.[0] ?? 0)}: ${cause}`);
  }
}
