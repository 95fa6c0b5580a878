import type { Reply, Request } from '../messages.js';

/** Runs one request at a time in a worker. A solve never yields, so only the end of the worker can stop it. */
export class Runner {
  /** Whether the worker has replied to the last request, and so has loaded its plugin. */
  hasAnswered = false;
  private readonly url: string;
  private worker?: Worker;
  private busy = false;

  constructor(
    source: string,
    private readonly receive: (reply: Reply) => void,
  ) {
    this.url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  }

  start(request: Request): void {
    this.stop();
    [this.busy, this.hasAnswered] = [true, false];
    (this.worker ??= this.newWorker()).postMessage(request);
  }

  stop(): void {
    if (!this.busy) return;
    this.worker?.terminate();
    [this.worker, this.busy] = [undefined, false];
  }

  private newWorker(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker || !this.busy) return;
      [this.busy, this.hasAnswered] = [data.kind !== 'done', true];
      this.receive(data);
    };
    worker.onerror = ({ message }) => {
      if (worker !== this.worker) return;
      this.stop();
      this.receive({
        kind: 'done',
        text: 'Not solved',
        mistakes: { run: message ?? 'this browser refused the worker' },
      });
    };
    return worker;
  }
}
