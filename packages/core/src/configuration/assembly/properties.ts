import { LookupError } from '../../lookups/expression';
import { explainMissingLookup, lookupPrefixes } from '../../lookups/missing';
import type { Substitutor } from '../../lookups/substitutor';
import { propertyOptions } from '../../registry/common-options';
import { didYouMean } from '../../system/suggest';
import { messageOf } from '../../values/kinds';
import type { ConfigurationNode } from '../node';
import type { ProblemList, SourcePosition } from '../problems';
import { definitionOptions } from '../root-options';
import { describeUnknownElement } from './advice';
import { matchAttribute } from './match-node';
import { isKind, kindOf, membersOf, rawText } from './raw-node';

/** Values stay as written: they may refer to one another in any order, and are expanded where they are used. */
export function defineProperties(root: ConfigurationNode, substitutor: Substitutor): void {
  for (const property of membersOf(root, 'Properties').filter((node) => isKind(node, 'Property'))) {
    const name = rawText(property, 'name')?.trim();
    if (name) substitutor.define(name, property.text ?? rawText(property, 'value') ?? '');
  }
}

/** Returns its name, if it is a Property that has one. */
function checkForm(property: ConfigurationNode, problems: ProblemList): string | undefined {
  if (!isKind(property, 'Property')) {
    const message = describeUnknownElement(kindOf(property), 'Properties', definitionOptions.properties.schema!);
    problems.error(message, property.position);
    return undefined;
  }
  const name = rawText(property, 'name')?.trim();
  const label = name ? `Property "${name}"` : 'Property';
  if (!name) problems.error('Property: name is required', property.position);
  if (property.text !== undefined && rawText(property, 'value') !== undefined)
    problems.warn(`${label}: it has both a value and text, and the text is used`, property.position);
  for (const { name: given, position } of [...property.attributes, ...property.children]) {
    if (given === 'type' || matchAttribute(propertyOptions, given)) continue;
    problems.warn(`${label}: unknown attribute ${given}${didYouMean(given, Object.keys(propertyOptions))}`, position);
  }
  return name;
}

/**
 * A cycle is an error even in a property that nothing uses yet, because an event may. Call this last: a fault that a
 * use has already shown is not reported again.
 */
export function checkProperties(
  sections: readonly ConfigurationNode[],
  substitutor: Substitutor,
  problems: ProblemList,
): void {
  for (const { name, position } of sections.flatMap(({ attributes }) => attributes)) {
    problems.error(`Properties: ${name} must be written as a Property with a name and a value`, position);
  }
  const named = sections
    .flatMap(({ children }) => children)
    .map((property) => ({ name: checkForm(property, problems), position: property.position }));
  const reported = new Set(problems.errors.map(({ message }) => message.slice(message.lastIndexOf(': '))));
  for (const { name, position } of named) {
    try {
      if (name) substitutor.expandProperty(name);
    } catch (error) {
      const cause = messageOf(error).slice(messageOf(error).lastIndexOf(': '));
      if (!reported.has(cause)) problems.addThrown(error, `Property "${name}"`, position);
      reported.add(cause);
      // Every property that uses this one exceeds the limit too, and checking them all could take long.
      if (error instanceof LookupError && !error.isCycle) return;
    }
  }
}

/** Warns of each lookup that is written in the tree and that nothing provides, also where a default stands in for it. */
export function checkLookups(node: ConfigurationNode, problems: ProblemList): void {
  const check = (text: unknown, position: SourcePosition | undefined): void => {
    for (const prefix of typeof text === 'string' ? lookupPrefixes(text) : []) {
      const explanation = explainMissingLookup(prefix);
      if (explanation) problems.warn(explanation, position, explanation);
    }
  };
  check(node.text, node.position);
  for (const { value, position } of node.attributes) check(value, position ?? node.position);
  for (const child of node.children) checkLookups(child, problems);
}
