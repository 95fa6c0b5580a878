import { type Native, SYSTEM_PAGE } from '../host.js';
import { type CLibrary, cLibrary } from './c-library.js';
import { isWorker } from './threads.js';

const [READ, WRITE, EXECUTE] = [1, 2, 4];
const PRIVATE_ANONYMOUS = 0x22;
/** jmp rcx */
const JUMP_TO_FOURTH = Uint8Array.of(0xff, 0xe1);

export function native(): Native | undefined {
  const library = process.arch === 'x64' && process.env.SYMGRID_NATIVE !== '0' ? cLibrary() : undefined;
  try {
    return library && bound(library);
  } catch {
    return undefined;
  }
}

/** All that koffi has to declare is declared here, at once. */
function bound({ koffi, bind, addressOf }: CLibrary): Native | undefined {
  const [mmap, munmap, mprotect] = [bind('mmap', 'llliiil'), bind('munmap', 'ill'), bind('mprotect', 'illi')];
  const memcpy = bind('memcpy', 'llpl');
  const [create, detach] = [bind('pthread_create', 'iplll'), bind('pthread_detach', 'il')];
  const page = mmap(0, 2 * SYSTEM_PAGE, READ | WRITE, PRIVATE_ANONYMOUS, -1, 0);
  if (page === -1) return undefined;
  memcpy(page, JUMP_TO_FOURTH, JUMP_TO_FOURTH.length);
  if (mprotect(page, SYSTEM_PAGE, READ | EXECUTE) !== 0) return undefined;
  const jump = koffi.decode(BigInt(page), koffi.proto('void', ['long', 'long', 'long', 'long']));
  const shared = page + SYSTEM_PAGE;
  return {
    map(bytes) {
      const address = mmap(0, bytes, READ | WRITE, PRIVATE_ANONYMOUS, -1, 0);
      return address === -1 ? undefined : address;
    },
    unmap: (address, bytes) => munmap(address, bytes),
    write: (address, bytes) => memcpy(address, bytes, bytes.length),
    makeExecutable: (address, bytes) => mprotect(address, bytes, READ | EXECUTE) === 0,
    shared: { address: shared, words: new Int32Array(koffi.view(BigInt(shared), SYSTEM_PAGE)) },
    addressOf,
    routine: (address) => (first, second, third) => jump(first, second, third, address),
    startThread(address, argument) {
      const thread = new BigInt64Array(1);
      const failure = create(thread, 0, address, argument);
      if (failure !== 0) throw new Error(`pthread_create gave the error ${failure}`);
      detach(thread[0]);
    },
    beforeEnd(action) {
      if (!isWorker()) process.once('exit', action);
      return !isWorker();
    },
  };
}
