import { Level } from '../../events/level';
import type { Substitutor } from '../../lookups/substitutor';
import { defaultLevel } from '../defaults';
import { LoggerConfig } from '../logger-config';
import { ConfigurationNode } from '../node';
import type { ProblemList, SourcePosition } from '../problems';
import type { RootSettings } from '../root-options';
import { membersOf, rawText, takeChildren } from './raw-node';

/** As in Log4j, the short form takes the place of a level and of references that stand beside it. */
function expandShorthand(logger: ConfigurationNode, substitutor: Substitutor, problems: ProblemList): void {
  const text = rawText(logger, 'levelAndRefs');
  if (text === undefined) return;
  const { position } = logger.findAttribute('levelAndRefs') ?? logger.getChild('levelAndRefs')!;
  takeChildren(logger.removeAttribute('levelAndRefs'), 'levelAndRefs');
  const expanded = substitutor.expandQuietly(text, { skipsBlanks: true });
  // A lookup without a value is not split at its commas, so that the error quotes all of it.
  const [level, ...refs] = (expanded.includes('${') ? text.split(/,(?![^{]*\})/) : expanded.split(',')).map((part) =>
    part.trim(),
  );
  const drop = (name: string): void => {
    const attribute = logger.findAttribute(name);
    for (const dropped of [...(attribute ? [attribute] : []), ...takeChildren(logger.removeAttribute(name), name)]) {
      problems.warn(`${dropped.name} is ignored: the logger has it in the short form, levelAndRefs`, dropped.position);
    }
  };
  if (level) {
    drop('level');
    logger.setAttribute('level', level, position);
  } else if (text.trim().startsWith('${') && !text.includes(':-}') && rawText(logger, 'level') === undefined) {
    const substitute = logger.is('Root') || logger.is('AsyncRoot') ? defaultLevel(Level.INFO).name : undefined;
    if (substitute) logger.setAttribute('level', substitute, position);
    problems.warn(`The level is empty after expanding ${text}, so ${substitute ?? 'its default'} applies`, position);
  }
  if (refs.some(Boolean)) drop('AppenderRef');
  for (const ref of refs.filter(Boolean)) {
    logger.addChild(new ConfigurationNode('AppenderRef', position).setAttribute('ref', ref, position));
  }
}

/** Turns each `levelAndRefs` into what it stands for. One lookup may give all of it, so it is expanded first. */
export function expandShorthands(root: ConfigurationNode, substitutor: Substitutor, problems: ProblemList): void {
  for (const logger of membersOf(root, 'Loggers')) expandShorthand(logger, substitutor, problems);
}

/** In the order in which they take effect: of two with one name, the later counts. */
export function buildLoggers(
  { loggers: sections }: RootSettings,
  problems: ProblemList,
  position: SourcePosition | undefined,
): LoggerConfig[] {
  const definitions = sections.flatMap(({ root, loggers }) => [
    // As in Log4j, a Logger named "root" is the root.
    ...loggers.map((logger) => (logger.name.trim() === 'root' ? { ...logger, name: '' } : logger)),
    ...root.map((logger) => ({ ...logger, name: '' })),
  ]);
  return definitions.flatMap((definition) => {
    try {
      return [new LoggerConfig(definition)];
    } catch (error) {
      problems.addThrown(error, `Logger "${definition.name}"`, position);
      return [];
    }
  });
}
