import { StandInAppender } from '../../appenders/supervision/last-resort';
import { Substitutor } from '../../lookups/substitutor';
import type { ConfigurationNode } from '../node';
import type { ProblemList } from '../problems';
import { Assembler } from './assembler';
import { mergeTrees } from './merge';
import { asksForRedaction } from './redaction-request';
import { settle } from './settle';

/** Makes one tree of several, the later ones overriding the earlier. An arbiter that fails may lose a Redaction. */
export function mergeParts(
  trees: readonly ConfigurationNode[],
  location: string | undefined,
  problems: ProblemList,
): { readonly tree: ConfigurationNode; readonly hasLostRedaction: boolean } {
  const substitutor = new Substitutor(location);
  // Arbiters decide before any appender exists.
  const findAppender = (name: string): StandInAppender => new StandInAppender({ name });
  const assembler = new Assembler({ substitutor, location, problems, findAppender });
  // What an arbiter chooses must be known by now, to override what the files before it say.
  const hasLostRedaction = settle(trees, substitutor, assembler, problems).some(asksForRedaction);
  return { tree: mergeTrees(trees, substitutor), hasLostRedaction };
}
