import type { FieldSet } from '../events/field-set';
import type { Level } from '../events/level';

interface Verdict {
  readonly level: Level;
  context: FieldSet;
  isAdmitted: boolean;
}

/** What became of the last call without a marker at each level, under a context-wide filter that is predictable. */
export class Verdicts {
  readonly #verdicts: Verdict[] = [];

  /** Whether such a call is logged. Undefined if the filter has to be asked. */
  get(level: Level, context: FieldSet): boolean | undefined {
    const verdict = this.#at(level);
    return verdict?.context === context ? verdict.isAdmitted : undefined;
  }

  /** Keeps an answer, in place of the last one for that level. */
  set(level: Level, context: FieldSet, isAdmitted: boolean): void {
    const verdict = this.#at(level);
    if (verdict === undefined) return void this.#verdicts.push({ level, context, isAdmitted });
    verdict.context = context;
    verdict.isAdmitted = isAdmitted;
  }

  #at(level: Level): Verdict | undefined {
    const verdicts = this.#verdicts;
    for (let index = 0; index < verdicts.length; index++) if (verdicts[index]!.level === level) return verdicts[index];
    return undefined;
  }
}
