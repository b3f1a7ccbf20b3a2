import { StandInAppender } from '../../appenders/supervision/last-resort';
import { Substitutor } from '../../lookups/substitutor';
import type { ConfigurationNode } from '../node';
import type { ProblemList } from '../problems';
import { Assembler } from './assembler';
import { mergeTrees } from './merge';
import { asksForRedaction } from './redaction-request';
import { settle } from './settle';

/** Merges trees, the later overriding the earlier. `hasLostRedaction` is set if a failed arbiter held a Redaction. */
export function mergeParts(
  trees: readonly ConfigurationNode[],
  location: string | undefined,
  problems: ProblemList,
): { readonly tree: ConfigurationNode; readonly hasLostRedaction: boolean } {
  const substitutor = new Substitutor(location);
  // Arbiters decide before any appender exists.
  const findAppender = (name: string): StandInAppender => new StandInAppender({ name });
  const assembler = new Assembler({ substitutor, location, problems, findAppender });
  // Arbiters decide before the merge, so that what they choose can override an earlier file.
  const hasLostRedaction = settle(trees, substitutor, assembler, problems).some(asksForRedaction);
  return { tree: mergeTrees(trees, substitutor), hasLostRedaction };
}
