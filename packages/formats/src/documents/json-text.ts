// Finds places in JSON text, in one pass and without building anything. JSON.parse tells neither.
export type Path = readonly (string | number)[];

const NUMBER_OR_WORD = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const STRING_STOP = /["\\\n]/g;

export interface JsonSurvey {
  /** Where the text stops being JSON. */
  readonly fault?: number;
  /** The first key that its object already has. */
  readonly repeated?: { readonly key: string; readonly offset: number };
  /** Commas before a closing bracket, which are let pass. */
  readonly trailingCommas: readonly number[];
}

export function surveyJson(text: string): JsonSurvey {
  const walk = new Walk(text, undefined);
  const sound = walk.value(0, false) && walk.peek() === undefined;
  return { fault: sound ? undefined : walk.at, repeated: walk.repeated, trailingCommas: walk.trailingCommas };
}

/** Where the value at this path starts, or else the nearest one that holds it. */
export function offsetInJson(text: string, path: Path): number {
  const walk = new Walk(text, path);
  walk.value(0, true);
  return walk.found;
}

/** Each method that reads returns whether to go on. */
class Walk {
  at = 0;
  found = 0;
  repeated: JsonSurvey['repeated'];
  readonly trailingCommas: number[] = [];

  constructor(
    private readonly text: string,
    private readonly sought: Path | undefined,
  ) {}

  peek(): string | undefined {
    for (let code; (code = this.text.charCodeAt(this.at)) === 32 || code === 10 || code === 9 || code === 13;)
      this.at++;
    return this.text[this.at];
  }

  value(depth: number, onPath: boolean): boolean {
    const first = this.peek();
    if (onPath) this.found = this.at;
    if (onPath && depth === this.sought!.length) return false;
    if (first === '"') return this.string();
    if (first === '[' || first === '{') return this.collection(first === '{', depth, onPath);
    NUMBER_OR_WORD.lastIndex = this.at;
    if (!NUMBER_OR_WORD.test(this.text)) return false;
    this.at = NUMBER_OR_WORD.lastIndex;
    return true;
  }

  private collection(isObject: boolean, depth: number, onPath: boolean): boolean {
    const [closing, keys] = isObject ? ['}', new Set<string>()] : [']', undefined];
    this.at++;
    for (let index = 0; this.peek() !== closing; index++) {
      const key = keys ? this.key(keys) : index;
      if (key === undefined || !this.value(depth + 1, onPath && key === this.sought![depth])) return false;
      if (this.peek() === closing) break;
      if (this.peek() !== ',') return false;
      const comma = this.at++;
      if (this.peek() === closing) this.trailingCommas.push(comma);
    }
    this.at++;
    return true;
  }

  private key(keys: Set<string>): string | undefined {
    const offset = this.at;
    if (this.peek() !== '"' || !this.string()) return undefined;
    const key = unquoted(this.text.slice(offset, this.at));
    if (keys.has(key)) this.repeated ??= { key, offset };
    keys.add(key);
    if (this.peek() !== ':') return undefined;
    this.at++;
    return key;
  }

  private string(): boolean {
    for (STRING_STOP.lastIndex = this.at + 1; STRING_STOP.test(this.text); STRING_STOP.lastIndex++) {
      const stop = this.text[STRING_STOP.lastIndex - 1];
      if (stop === '\n') return false;
      if (stop === '\\') continue;
      this.at = STRING_STOP.lastIndex;
      return true;
    }
    this.at = this.text.length;
    return false;
  }
}

function unquoted(quoted: string): string {
  try {
    return quoted.includes('\\') ? (JSON.parse(quoted) as string) : quoted.slice(1, -1);
  } catch {
    return quoted;
  }
}
