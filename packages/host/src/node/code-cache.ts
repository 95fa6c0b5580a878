// Half of a small first solve goes to compiling JavaScript, so V8's compiled form of the library is kept between processes.
// V8 checks neither the source nor the data that it is given. So a cache file holds the source, and the data twice, to be compared.
import { dirname, isAbsolute, join } from 'node:path';
import { fs, load } from './load.js';

/** A file begins with the time at which it was first made. */
const HEADER_BYTES = 8;
const MAX_FILES = 8;
const DAY = 86_400_000;

interface Cached {
  readonly data: Buffer;
  readonly made: number;
  readonly written: number;
}

/** What the CommonJS file at this URL exports, if it requires nothing. Undefined where the cache cannot be used. */
export function loadWithCodeCache(url: () => URL): unknown {
  try {
    const vm = load<typeof import('node:vm')>('node:vm');
    const folder = cacheFolder();
    // A test runner may have a context of its own, whose arrays are not the main one's.
    if (!folder || vm.runInThisContext('Float64Array') !== Float64Array) return undefined;
    const filename = load<typeof import('node:url')>('node:url').fileURLToPath(url());
    const source = fs.readFileSync(filename);
    const path = join(folder, `${source.length}-${process.versions.v8}-${process.arch}.v8`);
    const cached = readCache(path, source);
    const script = new vm.Script(`(function (module) {${source.toString()}\n})`, {
      filename,
      cachedData: cached?.data,
    });
    const module = { exports: undefined };
    (script.runInThisContext() as (module: object) => void)(module);
    const kept = script.cachedDataRejected ? undefined : cached;
    if (!kept || isDue(kept))
      process.once('exit', () => writeCache(path, source, () => script.createCachedData(), kept?.made ?? Date.now()));
    return module.exports;
  } catch {
    return undefined;
  }
}

function cacheFolder(): string | undefined {
  const { SYMGRID_CODE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const home = HOME && join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  const root = [XDG_CACHE_HOME, LOCALAPPDATA, home].find((folder) => folder && isAbsolute(folder));
  return SYMGRID_CODE_CACHE === '0' ? undefined : root && join(root, 'symgrid');
}

/** Only the functions that have run are compiled. So the file is written again whenever its age has doubled, or a day has passed. */
function isDue({ made, written }: Cached): boolean {
  return Date.now() - written > Math.min(DAY, written - made);
}

/** Undefined unless the file is whole, of this source, and could only have been written by this user. */
function readCache(path: string, source: Buffer): Cached | undefined {
  let file: number | undefined;
  try {
    file = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const { uid, mode, mtimeMs } = fs.fstatSync(file);
    if (process.getuid && (uid !== process.getuid() || mode & 0o022)) return undefined;
    const bytes = fs.readFileSync(file);
    const start = HEADER_BYTES + source.length;
    const data = bytes.subarray(start, (start + bytes.length) / 2);
    const isWhole =
      source.equals(bytes.subarray(HEADER_BYTES, start)) && data.equals(bytes.subarray(start + data.length));
    return isWhole ? { data, made: bytes.readDoubleLE(), written: mtimeMs } : undefined;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}

function writeCache(path: string, source: Buffer, dataOf: () => Buffer, made: number): void {
  const [folder, temporary] = [dirname(path), `${path}.${Math.random().toString(36).slice(2)}`];
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    // Under sudo, the folder may be that of the user who called it.
    if (process.getuid && fs.statSync(folder).uid !== process.getuid()) return;
    const [header, data] = [Buffer.alloc(HEADER_BYTES), dataOf()];
    header.writeDoubleLE(made);
    try {
      fs.writeFileSync(temporary, Buffer.concat([header, source, data, data]), { mode: 0o600, flag: 'wx' });
      fs.renameSync(temporary, path);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
    removeOldest(folder);
  } catch {
    // The next process only starts more slowly.
  }
}

function removeOldest(folder: string): void {
  const paths = fs.readdirSync(folder).flatMap((name) => (/^\d+-.+\.v8(\.\w+)?$/.test(name) ? join(folder, name) : []));
  const newestFirst = paths.sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs);
  for (const path of newestFirst.slice(MAX_FILES)) fs.rmSync(path);
}
