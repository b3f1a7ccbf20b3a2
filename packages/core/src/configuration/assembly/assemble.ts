import type { Appender } from '../../appenders/appender';
import type { Level } from '../../events/level';
import { type ConfigurationScope, createScope } from '../../lookups/scope';
import { Substitutor } from '../../lookups/substitutor';
import { maskOf } from '../../redaction/mask-of';
import { MASK_EVERYTHING } from '../../redaction/redaction';
import { resolveOptions } from '../../registry/resolve-options';
import { StatusLogger } from '../../status/status-logger';
import { baseFolder } from '../../system/base-folder';
import type { Mask } from '../../values/data';
import { host } from '../host';
import type { LoggerConfig } from '../logger-config';
import { ConfigurationNode } from '../node';
import type { ProblemList, SourcePosition } from '../problems';
import { rootOptions, type RootSettings } from '../root-options';
import { describeUnknownElement } from './advice';
import { AppenderPool } from './appender-pool';
import { Assembler } from './assembler';
import { defineLevels } from './custom-levels';
import { buildLoggers } from './loggers';
import { findPlugin } from './match-node';
import { checkLookups, checkProperties } from './properties';
import { isKind, kindOf, rawText, takeChildren } from './raw-node';
import { asksForRedaction } from './redaction-request';
import { settle } from './settle';

/** The parts of a configuration that have no errors. */
export interface Assembly {
  readonly settings: RootSettings & { readonly resources: readonly string[] };
  /** Each comes after those that it refers to. */
  readonly appenders: readonly Appender[];
  readonly loggers: readonly LoggerConfig[];
  /** The custom levels, which are only proposed until the configuration runs. */
  readonly levels: readonly Level[];
  /** If redaction was asked for but its rules could not be read, this masks everything. */
  readonly mask: Mask | undefined;
  /** For components that code makes for this configuration. */
  readonly scope: ConfigurationScope;
  positionOf(appenderName: string): SourcePosition | undefined;
}

const APPENDERS_SCHEMA = rootOptions.appenders.schema!;

function defaultNameOf(appender: ConfigurationNode): string {
  return String(findPlugin('Appender', kindOf(appender))?.options.name?.default ?? '');
}

/** Takes the appenders from the tree and builds them. */
function buildAppenders(
  root: ConfigurationNode,
  pool: AppenderPool,
  substitutor: Substitutor,
  build: (node: ConfigurationNode) => unknown,
): void {
  const unnamed: ConfigurationNode[] = [];
  for (const section of root.children.filter((child) => child.is('Appenders'))) {
    for (const node of section.children.splice(0)) {
      // References are trimmed, so the name is too.
      const given = node.findAttribute('name');
      if (typeof given?.value === 'string') node.setAttribute(given.name, given.value.trim(), given.position);
      const name = substitutor.expandQuietly(rawText(node, 'name') ?? defaultNameOf(node)).trim();
      if (name) pool.declare(name, node);
      else unnamed.push(node);
    }
  }
  pool.buildAll();
  // Nothing can refer to these. Building them reports what is wrong with them.
  unnamed.forEach(build);
}

/** The absolute paths of the files under `MonitorResources`. */
function resourcesOf(settings: RootSettings, root: ConfigurationNode, problems: ProblemList): string[] {
  const uris = settings.monitorResources.flatMap(({ resources }) => resources.map(({ uri }) => uri));
  const position = root.getChild('MonitorResources')?.position;
  if (uris.length === 0) return [];
  const { files } = host;
  if (!files) {
    problems.warn('MonitorResources is ignored, because it needs Node.js', position);
    return [];
  }
  if (settings.monitorInterval === 0)
    problems.warn('MonitorResources is ignored, because there is no monitorInterval', position);
  return uris.flatMap((uri) => {
    try {
      return files.pathOf(uri, baseFolder());
    } catch {
      problems.error(`MonitorResource: only a local file can be watched, not ${uri}`, position);
      return [];
    }
  });
}

/** Removes the scripts, and reports each at its own line. */
function refuseScripts(root: ConfigurationNode, problems: ProblemList): void {
  for (const node of takeChildren(root, 'Scripts').flatMap((section) => [section, ...section.children])) {
    problems.error(describeUnknownElement(kindOf(node), 'Scripts', {}), node.position);
  }
}

/** Builds the components of a tree, which is left as it is. What is wrong with it goes to `problems`. */
export function assemble(
  tree: ConfigurationNode,
  location: string | undefined,
  existing: ReadonlyMap<string, Appender>,
  problems: ProblemList,
): Assembly {
  const root = tree.clone();
  const substitutor = new Substitutor(location);
  const buildAppender = (node: ConfigurationNode): Appender | undefined =>
    assembler.buildChild(new ConfigurationNode('Appenders'), APPENDERS_SCHEMA, node) as Appender | undefined;
  const pool = new AppenderPool(existing, problems, buildAppender);
  const assembler: Assembler = new Assembler({
    substitutor,
    location,
    problems,
    findAppender: (name, position) => pool.resolve(name, position),
  });

  const mayHideRedaction = settle([root], substitutor, assembler, problems).some(asksForRedaction);
  const wantsRedaction = asksForRedaction(root);
  const redactions = root.children.filter((child) => isKind(child, 'Redaction'));
  refuseScripts(root, problems);
  checkLookups(root, problems);
  const properties = takeChildren(root, 'Properties');
  const levels = defineLevels(root, assembler, problems);
  buildAppenders(root, pool, substitutor, buildAppender);
  const settings = resolveOptions(rootOptions, assembler.read(root, rootOptions, { tolerant: true }, 'Configuration')!);
  const loggers = buildLoggers(settings, problems, root.position);
  checkProperties(properties, substitutor, problems);
  const redactionIsBroken = mayHideRedaction || redactions.length > 1 || (wantsRedaction && !settings.redaction);
  return {
    settings: { ...settings, resources: resourcesOf(settings, root, problems) },
    appenders: pool.appenders,
    loggers,
    levels,
    mask: redactionIsBroken ? MASK_EVERYTHING : settings.redaction && maskOf(settings.redaction),
    scope: createScope(substitutor, location, (message) => StatusLogger.warn(message)),
    positionOf: (name) => pool.positionOf(name),
  };
}
