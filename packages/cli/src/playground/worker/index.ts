// The playground's worker. The page ends it to stop a run.
import { linkYaml } from '@symgrid/library/command';
import type { Request } from '../messages.js';
import { run } from './run.js';

linkYaml();
addEventListener('message', ({ data }: MessageEvent<Request>) => void run(data, (reply) => postMessage(reply)));
