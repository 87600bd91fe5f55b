import type { Isa } from '../../reference/description/model.js';
import type { BuildFailureReport } from '../results/model.js';
import { BuildFailure, type OpenOptions, type Session, type Target } from '../targets/target.js';

/** Builds a target when a test first needs it, once for each ISA and profile. */
export class Sessions {
  readonly failures: BuildFailureReport[] = [];
  readonly #opened = new Map<string, Promise<Session | BuildFailure>>();

  constructor(
    private readonly target: Target,
    private readonly options: OpenOptions,
  ) {}

  for(isa: Isa): Promise<Session | BuildFailure> {
    const key = `${isa.file}\n${isa.profile}`;
    const session = this.#opened.get(key) ?? this.#open(isa);
    this.#opened.set(key, session);
    return session;
  }

  async close(): Promise<void> {
    for (const settled of await Promise.allSettled(this.#opened.values())) {
      if (settled.status === 'fulfilled' && !(settled.value instanceof BuildFailure))
        await settled.value.close();
    }
  }

  async #open(isa: Isa): Promise<Session | BuildFailure> {
    try {
      return await this.target.open(isa, this.options);
    } catch (error) {
      if (!(error instanceof BuildFailure)) throw error;
      const { message, details } = error;
      const isKnown = this.failures.some(
        (failure) => failure.message === message && failure.details === details,
      );
      if (!isKnown) this.failures.push({ message, details });
      return error;
    }
  }
}
