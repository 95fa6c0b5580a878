import type { Native } from '../host.js';
import { type CLibrary, cLibrary } from './c-library.js';

const [READ, WRITE, EXECUTE] = [1, 2, 4];
const PRIVATE_ANONYMOUS = 0x22;
const GETTID = 186;

export function native(): Native | undefined {
  const library = process.arch === 'x64' && process.env.SYMGRID_NATIVE !== '0' ? cLibrary() : undefined;
  try {
    return library && bound(library);
  } catch {
    return undefined;
  }
}

function bound({ koffi, bind, addressOf }: CLibrary): Native {
  const [mmap, munmap, mprotect] = [bind('mmap', 'llliiil'), bind('munmap', 'ill'), bind('mprotect', 'illi')];
  const memcpy = bind('memcpy', 'llpl');
  const [create, detach] = [bind('pthread_create', 'iplll'), bind('pthread_detach', 'il')];
  const routineType = koffi.proto('void', ['long', 'long', 'long']);
  // Some embedders of V8 forbid views of outside memory, which is better known now.
  koffi.view(BigInt(addressOf(new Uint8Array(128))), 1);
  return {
    map(bytes) {
      const address = mmap(0, bytes, READ | WRITE, PRIVATE_ANONYMOUS, -1, 0);
      return address === -1 ? undefined : address;
    },
    unmap: (address, bytes) => munmap(address, bytes),
    write: (address, bytes) => memcpy(address, bytes, bytes.length),
    makeExecutable: (address, bytes) => mprotect(address, bytes, READ | EXECUTE) === 0,
    words: (address, bytes) => new Int32Array(koffi.view(BigInt(address), bytes)),
    addressOf,
    routine: (address) => koffi.decode(BigInt(address), routineType),
    startThread(address, argument) {
      const thread = new BigInt64Array(1);
      const failure = create(thread, 0, address, argument);
      if (failure !== 0) throw new Error(`pthread_create gave the error ${failure}`);
      detach(thread[0]);
    },
    beforeEnd(action) {
      const isMain = bind('syscall', 'll')(GETTID) === process.pid;
      if (isMain) process.once('exit', action);
      return isMain;
    },
  };
}
