import type { Appender } from '../../appenders/appender';
import { StandInAppender } from '../../appenders/supervision/last-resort';
import { didYouMean } from '../../system/suggest';
import type { ConfigurationNode } from '../node';
import type { ProblemList, SourcePosition } from '../problems';

const MAX_LISTED = 10;

/** A configuration's appenders by name. Each is built when it is first needed, so references may point forward. */
export class AppenderPool {
  readonly #problems: ProblemList;
  readonly #build: (node: ConfigurationNode) => Appender | undefined;
  readonly #nodes = new Map<string, ConfigurationNode>();
  readonly #built: Map<string, Appender>;
  readonly #building: string[] = [];

  /** `existing` holds the appenders that code has added, which references may name too. */
  constructor(
    existing: ReadonlyMap<string, Appender>,
    problems: ProblemList,
    build: (node: ConfigurationNode) => Appender | undefined,
  ) {
    this.#built = new Map(existing);
    this.#problems = problems;
    this.#build = build;
  }

  /** Each appender comes after those that it refers to. */
  get appenders(): Appender[] {
    return [...this.#built.values()];
  }

  positionOf(name: string): SourcePosition | undefined {
    return this.#nodes.get(name)?.position;
  }

  /** Of two with one name the later is used, as in Log4j. One that code has added outranks both. */
  declare(name: string, node: ConfigurationNode): void {
    if (this.#built.has(name)) {
      return this.#problems.warn(
        `There is already an appender named "${name}", so this one is not used`,
        node.position,
      );
    }
    const earlier = this.#nodes.get(name);
    if (earlier)
      this.#problems.warn(`A later appender is also named "${name}", so this one is not used`, earlier.position);
    this.#nodes.set(name, node);
  }

  buildAll(): void {
    for (const [name, node] of this.#nodes) this.resolve(name, node.position);
  }

  /** The appender of that name. For a missing or broken one, it reports an error and gives one that writes to stderr. */
  resolve(name: string, position: SourcePosition | undefined): Appender {
    const node = this.#nodes.get(name);
    if (this.#building.includes(name)) {
      this.#problems.error(
        `The appenders refer to each other in a cycle: ${[...this.#building, name].join(' -> ')}`,
        position,
      );
    } else if (node && !this.#built.has(name)) {
      this.#building.push(name);
      const appender = this.#build(node);
      this.#building.pop();
      this.#built.set(name, appender ?? new StandInAppender({ name }));
    } else if (!this.#built.has(name)) {
      const known = [...new Set([...this.#nodes.keys(), ...this.#built.keys()])];
      const list = known.length > 0 && known.length <= MAX_LISTED ? `; the appenders are ${known.join(', ')}` : '';
      const advice = name.includes('${') ? '; the lookup has no value' : didYouMean(name, known) || list;
      this.#problems.error(`There is no appender named "${name}"${advice}`, position);
    }
    return this.#built.get(name) ?? new StandInAppender({ name });
  }
}
