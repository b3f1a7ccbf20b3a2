import { type Level, proposeLevel } from '../../events/level';
import { resolveOptions } from '../../registry/resolve-options';
import { ConfigurationNode } from '../node';
import type { ProblemList } from '../problems';
import { definitionOptions } from '../root-options';
import type { Assembler } from './assembler';
import { takeChildren } from './raw-node';

/** Takes the custom levels from the tree and defines them for the time being, so that the rest of it may name them. */
export function defineLevels(root: ConfigurationNode, assembler: Assembler, problems: ProblemList): Level[] {
  const levels: Level[] = [];
  const schema = definitionOptions.customLevels.schema!;
  for (const taken of takeChildren(root, 'CustomLevels', 'CustomLevel')) {
    const nodes = taken.is('CustomLevel') ? [taken] : taken.children.splice(0);
    if (!taken.is('CustomLevel')) assembler.read(taken, schema, { tolerant: true });
    // They are read one at a time, so that a problem is reported at the line of its level.
    for (const node of nodes) {
      const holder = new ConfigurationNode('CustomLevels', taken.position).addChild(node);
      const given = { customLevels: [assembler.read(holder, schema, { tolerant: true })] };
      for (const { name, intLevel } of resolveOptions(definitionOptions, given).customLevels[0]!.levels) {
        try {
          const level = levels.find((own) => own.name === name.trim().toUpperCase()) ?? proposeLevel(name, intLevel);
          levels.push(level);
          if (level.intLevel !== intLevel)
            problems.warn(`Level ${level.name} is already defined as ${level.intLevel}, and stays so`, node.position);
        } catch (error) {
          problems.addThrown(error, `CustomLevel "${name}"`, node.position);
        }
      }
    }
  }
  return levels;
}
