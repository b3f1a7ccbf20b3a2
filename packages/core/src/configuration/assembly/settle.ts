import type { Substitutor } from '../../lookups/substitutor';
import type { ConfigurationNode } from '../node';
import type { ProblemList } from '../problems';
import { applyArbiters } from './arbiters';
import type { Assembler } from './assembler';
import { expandShorthands } from './loggers';
import { defineProperties } from './properties';

/**
 * Defines the trees' properties, replaces each arbiter with what it chooses, and expands `levelAndRefs`. Returns the
 * arbiters that could not decide.
 */
export function settle(
  roots: readonly ConfigurationNode[],
  substitutor: Substitutor,
  assembler: Assembler,
  problems: ProblemList,
): ConfigurationNode[] {
  // Arbiters may read properties, and may also choose them.
  for (const root of roots) defineProperties(root, substitutor);
  const undecided = roots.flatMap((root) => applyArbiters(root, assembler, problems));
  for (const root of roots) defineProperties(root, substitutor);
  for (const root of roots) expandShorthands(root, substitutor, problems);
  return undecided;
}
