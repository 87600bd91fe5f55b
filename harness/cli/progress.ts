import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';

const QUIET_MILLISECONDS = 1000;

/** A bar on standard error. It appears only on a terminal, and only once the work has proved long. */
export class ProgressBar {
  #start = performance.now();
  #bar: SingleBar | undefined;

  constructor(private readonly unit: string) {}

  update(done: number, total: number, remark = ''): void {
    if (!process.stderr.isTTY || performance.now() - this.#start < QUIET_MILLISECONDS) return;
    if (!this.#bar) {
      // Loaded on use, and at once: a run on the reference never yields to an import.
      const library: typeof import('cli-progress') = createRequire(import.meta.url)('cli-progress');
      const format = `{bar} {value}/{total} ${this.unit}, {eta_formatted} left {remark}`;
      this.#bar = new library.SingleBar(
        { format, clearOnComplete: true, linewrap: true, barsize: 24 },
        library.Presets.shades_classic,
      );
      this.#bar.start(total, done, { remark });
    }
    this.#bar.update(done, { remark });
  }

  /** Clears the bar. It comes back if the work goes on for long again. */
  stop(): void {
    this.#bar?.stop();
    this.#bar = undefined;
    this.#start = performance.now();
  }
}
