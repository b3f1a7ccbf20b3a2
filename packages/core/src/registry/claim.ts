import { StatusLogger } from '../status/status-logger';
import { byOrder, isOtherBuild, isSamePlugin, namesOf, type PluginEntry } from './plugin-entry';

/** Plugins that are known by name, and whose code has not been loaded. */
export interface Deferred {
  readonly names: readonly string[];
  /** Undefined once it has been called. */
  load: (() => void) | undefined;
  readonly standIn: PluginEntry | undefined;
  /** The position that its plugins get, so that a tie does not depend on when they are loaded. */
  readonly position: number;
}

/** The plugins that claim one name, in any letter case, and the choice among them. */
export class Claim {
  readonly deferred: Deferred[] = [];
  #entries: { readonly entry: PluginEntry; readonly position: number }[] = [];
  #isSettled = true;

  /** `key` is the name in lower case. */
  constructor(readonly key: string) {}

  /** The loaded plugins. */
  get entries(): PluginEntry[] {
    return this.#entries.map(({ entry }) => entry);
  }

  /** The name as its plugins spell it, loaded or not. */
  get spellings(): string[] {
    const waiting = this.deferred.flatMap(({ load, names }) => (load ? names : []));
    return [...this.entries.flatMap(namesOf), ...waiting].filter((name) => name.toLowerCase() === this.key);
  }

  /** Of two plugins with equal orders, the one with the lower `position` wins. */
  add(entry: PluginEntry, position: number): void {
    if (this.#entries.some((other) => other.entry === entry)) return;
    this.#isSettled = this.#entries.push({ entry, position }) === 1;
  }

  /** The winner for one spelling of the name, among the loaded plugins and the stand-ins of the others. */
  winner(name: string): PluginEntry | undefined {
    if (!this.#isSettled) this.#settle();
    const standIns = this.deferred.flatMap(({ load, standIn }) => (load && standIn ? [standIn] : []));
    const ranked = [...this.entries, ...standIns].sort(byOrder);
    return ranked.find((entry) => isCaseSensitive(entry) && namesOf(entry).includes(name)) ?? ranked[0];
  }

  /** Runs at look-up, when every `@order` has been applied. A plugin that was loaded again replaces itself. */
  #settle(): void {
    this.#isSettled = true;
    const arrivals = this.#entries.sort((a, b) => a.position - b.position).splice(0);
    for (const arrival of arrivals) {
      const earlier = this.#entries.findIndex(({ entry }) => isSamePlugin(entry, arrival.entry));
      if (earlier === -1) this.#entries.push(arrival);
      else this.#entries[earlier] = { ...this.#entries[earlier]!, entry: arrival.entry };
    }
    const [winner, ...others] = this.entries.sort(byOrder) as [PluginEntry, ...PluginEntry[]];
    for (const rival of others.filter((other) => clash(winner, other))) {
      StatusLogger.warn(
        `Two ${winner.category} plugins of equal order answer to ${winner.name}: ${describe(winner)} is used, ` +
          `and ${describe(rival)} is not. Give the one you want a higher @order.`,
      );
    }
  }
}

/** A base class says `CASE_SENSITIVE` when names that differ only in case are different plugins, as %c and %C are. */
function isCaseSensitive(entry: PluginEntry): boolean {
  return (entry.type as { CASE_SENSITIVE?: boolean }).CASE_SENSITIVE === true;
}

function clash(a: PluginEntry, b: PluginEntry): boolean {
  if (a.order !== b.order) return false;
  if (isCaseSensitive(a) && !namesOf(a).some((name) => namesOf(b).includes(name))) return false;
  return !isOtherBuild(a, b);
}

function describe(entry: PluginEntry): string {
  return `${entry.type.name || 'a class'} from ${entry.origin}`;
}
