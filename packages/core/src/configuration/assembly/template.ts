import type { Appender } from '../../appenders/appender';
import type { LogEvent } from '../../events/log-event';
import type { ConfigurationScope } from '../../lookups/scope';
import type { OptionSchema } from '../../registry/option';
import type { RehearsedTemplate } from '../../registry/rehearsed-template';
import { resolveOption } from '../../registry/resolve-options';
import { baseFolder, resolveFromBase, withBaseFolder } from '../../system/base-folder';
import { processWide } from '../../system/process-wide';
import { ConfigurationError, ProblemList } from '../problems';
import type { AssemblyContext } from './assembly-context';

/** Once this many files are remembered, no more are emptied. Keeping old lines is safer than emptying a file twice. */
const MAX_EMPTIED_FILES = 10_000;

const emptiedFiles = processWide('emptiedFiles', () => new Set<string>());

/**
 * Checks an element by building it without an event, and returns a template that builds it for one. Undefined if it is
 * broken. The template may refer only to the appenders that this check has met.
 */
export function createTemplate(
  context: AssemblyContext,
  build: (context: AssemblyContext) => object | undefined,
): RehearsedTemplate<object, Appender> | undefined {
  const references = new Map<string, Appender>();
  const found = new ProblemList();
  const sample = build({
    ...context,
    problems: found,
    event: undefined,
    rehearsal: true,
    findAppender(name, position) {
      references.set(name, context.findAppender(name, position));
      return references.get(name)!;
    },
  });
  for (const problem of found.all) context.problems.add(problem);
  if (found.errors.length > 0) return undefined;

  // Only these appenders are kept running for the template, and event data must not be able to choose another.
  const findAppender = (name: string): Appender => {
    if (!references.has(name)) throw new Error('the name cannot depend on the event');
    return references.get(name)!;
  };
  const folder = baseFolder();
  return {
    sample,
    references: [...references.values()],
    create(event) {
      const problems = new ProblemList();
      const component = withBaseFolder(folder, () =>
        build({ ...context, problems, findAppender, event: event.detach(), rehearsal: false }),
      );
      if (!component) throw new ConfigurationError(problems.errors);
      return component;
    },
  };
}

/** True for the event that a layout makes up to print a header or a footer. */
function isBlank({ message, loggerName, contextSet, boundSet, callFields }: LogEvent): boolean {
  return message === '' && loggerName === '' && contextSet.isEmpty && boundSet.isEmpty && callFields === undefined;
}

/** A scope whose lookups read `event` when there is no current event, as when a header is written. */
export function scopeForEvent(scope: ConfigurationScope, event: LogEvent): ConfigurationScope {
  return {
    ...scope,
    compile(text, guardEventData) {
      const expand = scope.compile(text, guardEventData);
      return (current) => expand(current && !isBlank(current) ? current : event.with({ time: Date.now() }));
    },
  };
}

/** A template may be built many times for one file. Its `append="false"` must hold for the first time only. */
export function emptyFilesOnlyOnce(schema: OptionSchema, values: Record<string, unknown>): void {
  if (schema.append?.type !== 'boolean' || resolveOption('append', schema.append, values.append) !== false) return;
  const path = Object.keys(schema).find((key) => schema[key]!.type === 'path' && key in values);
  const file = resolveFromBase(String(values[path ?? 'name']).trim());
  if (emptiedFiles.has(file) || emptiedFiles.size >= MAX_EMPTIED_FILES) values.append = true;
  else emptiedFiles.add(file);
}
