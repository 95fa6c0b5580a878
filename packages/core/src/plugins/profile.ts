import { cached } from '@symgrid/algebra/arrays';

type Operation<A, B, C> = (a: A, b: B, c: C) => void;

/** Calls and time by stage, for `-log_view`. Switched off, it hands operations back untouched. */
export class Profile {
  private readonly stages = new Map<string, { calls: number; seconds: number }>();

  /** `finish` runs what has been put off, so that each stage is charged with its own work. */
  constructor(
    readonly enabled: boolean,
    private readonly finish: () => void = () => {},
  ) {}

  timed<A, B, C = void>(stage: string, operation: Operation<A, B, C>): Operation<A, B, C> {
    if (!this.enabled) return operation;
    const record = cached(this.stages, stage, () => ({ calls: 0, seconds: 0 }));
    return (a, b, c) => {
      this.finish();
      const start = performance.now();
      operation(a, b, c);
      this.finish();
      record.calls++;
      record.seconds += (performance.now() - start) / 1000;
    };
  }

  add(stage: string, seconds: number): void {
    const record = cached(this.stages, stage, () => ({ calls: 0, seconds: 0 }));
    record.calls++;
    record.seconds += seconds;
  }

  table(): string[] {
    const line = (stage: string, calls: string, seconds: string): string =>
      stage.padEnd(28) + calls.padStart(8) + seconds.padStart(12);
    const rows = [...this.stages].filter(([, { calls }]) => calls > 0);
    return [
      line('Stage', 'Calls', 'Seconds'),
      ...rows.map(([stage, { calls, seconds }]) => line(stage, String(calls), seconds.toFixed(5))),
    ];
  }
}
