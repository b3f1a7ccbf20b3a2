import { join, parse, sep } from 'node:path';
import { entriesIn } from '../../file/listing';
import { asFileNamePart } from '../../../lookups/file-name-part';
import type { ConfigurationScope } from '../../../lookups/scope';
import { DateFormat } from '../../../time/date-format';
import { parseDatePattern } from '../../../time/date-pattern';
import { shapeOf } from './date-shape';
import { runAtOnce, type Steps } from '../../file/steps';
import { resolveFromBase } from '../../../system/base-folder';

type DatePart = { readonly date: DateFormat; readonly isLookup: boolean };
type IndexPart = { readonly print: (index: number) => string; readonly shape: string };
type Part = string | DatePart | IndexPart;

/** A file whose name fits the pattern. */
export interface PatternMatch {
  readonly path: string;
  readonly index: number;
  readonly isCompressed: boolean;
  /** The same for the files that differ only in their index. */
  readonly period: string;
}

/** What a folder or a file must be called, at one depth below the pattern's folder. */
interface Level {
  /** Of a regular expression. */
  source: string;
  /** The text that every such name begins with. */
  prefix: string;
}

/** The names that have been matched against one level, by their folder. Null is for a name that does not fit. */
type Verdicts = Map<string, Map<string, PatternMatch | null>>;

/** How many names are looked at in one step. */
const STEP = 16;
const MAX_REMEMBERED_LEVELS = 8;
const TOKEN = /%%|%(-?\d{0,2})(?:index|i)|%(?:date|d)(?:\{([^}]*)\})?(?:\{([^}]*)\})?|\$\{date:([^${}]*)\}|%/gi;
/** Stands for a part while the path is made absolute. No path can hold it. */
const HOLE = '\0';
const SEPARATOR = sep === '/' ? /\// : /[\\/]/;
/** Longer numbers are more likely to be the dates of another log. */
const DIGITS = '\\d{1,7}';
/** What tells files apart when the pattern has no %i: nothing for the first, and then .1, .2 and so on. */
const IMPLICIT_INDEX: IndexPart = { print: (index) => (index > 0 ? `.${index}` : ''), shape: `(?:\\.${DIGITS})?` };

function escape(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function indexPart(padding: string): IndexPart {
  const width = Math.abs(Number(padding) || 0);
  const fill = padding.startsWith('0') ? '0' : ' ';
  const print = (index: number): string =>
    padding.startsWith('-') ? String(index).padEnd(width) : String(index).padStart(width, fill);
  return { print, shape: ` *(?:${DIGITS}|\\d{${Math.max(width, 1)}}) *` };
}

function parseParts(text: string, scope: ConfigurationScope): Part[] {
  if (text.includes(HOLE)) throw new Error('a file name cannot hold the character NUL');
  const variables: Part[] = [];
  const skeleton = text.replace(TOKEN, (token, padding?: string, format?: string, zone?: string, lookup?: string) => {
    if (token === '%%') return '%';
    if (token === '%') throw new Error('it may hold only %d, %i and %%');
    if (padding !== undefined) variables.push(indexPart(padding));
    else variables.push({ date: new DateFormat(lookup || format || 'yyyy-MM-dd', zone), isLookup: !!lookup });
    return HOLE;
  });
  const path = resolveFromBase(scope.compile(skeleton, asFileNamePart)());
  const literals = path.split(HOLE);
  if (literals.length !== variables.length + 1) throw new Error('a date or an index is cancelled by ".." or a lookup');
  return literals.flatMap((literal, at) => [literal, variables[at] ?? '']);
}

/** The names of a log's archives: makes them, and finds the files that have them. */
export class FilePattern {
  /** The deepest folder that holds all the archives. */
  readonly folder: string;
  /** What a compressed archive has after its plain name, or nothing. */
  readonly extension: string;
  readonly hasIndex: boolean;
  /** The formats of the %d in it. */
  readonly dates: readonly DateFormat[];
  /** From `folder` on. */
  readonly #parts: readonly Part[];
  readonly #index: IndexPart;
  /** By the level's source, the least recently used first. Matching costs far more than looking a name up. */
  readonly #verdicts = new Map<string, Verdicts>();

  /** `text` lacks the extension. Throws if it is no pattern. */
  constructor(text: string, extension: string, scope: ConfigurationScope) {
    const [start, ...rest] = parseParts(text, scope) as [string, ...Part[]];
    const index = rest.find((part) => typeof part !== 'string' && 'print' in part);
    const cut = start.lastIndexOf(sep);
    this.folder = start.slice(0, Math.max(cut, parse(start).root.length));
    this.extension = extension;
    this.hasIndex = index !== undefined;
    this.dates = rest.flatMap((part) =>
      typeof part !== 'string' && 'date' in part && !part.isLookup ? part.date : [],
    );
    this.#index = index ?? IMPLICIT_INDEX;
    this.#parts = [start.slice(cut + 1), ...rest, index ? '' : IMPLICIT_INDEX];
  }

  /** The same in every process that has the pattern, wherever the folder is mounted. */
  get id(): string {
    return this.#levels(undefined)
      .map(({ source }) => source)
      .join();
  }

  /** The path of an archive before it is compressed. */
  format(time: number, index: number): string {
    const print = (part: Part): string =>
      typeof part === 'string' ? part : 'date' in part ? part.date.format(time) : part.print(index);
    return join(this.folder, this.#parts.map(print).join(''));
  }

  /** The files, plain or compressed, whose whole path fits: those named for `time`, or else all. */
  find(time?: number, afresh = false): PatternMatch[] {
    return runAtOnce(this.findInSteps(time, afresh));
  }

  /** As `find`, for the background. `afresh` trusts no remembered listing of a folder. */
  *findInSteps(time: number | undefined, afresh: boolean): Steps<PatternMatch[]> {
    const levels = this.#levels(time);
    let found: PatternMatch[] = [{ path: this.folder, period: '', index: NaN, isCompressed: false }];
    for (const [depth, { source, prefix }] of levels.entries()) {
      const isLast = depth === levels.length - 1;
      const shape = new RegExp(`^${source}${isLast ? `(?<extension>${escape(this.extension)})?` : ''}$`, 'd');
      const verdicts = this.#verdictsFor(`${depth} ${source}`, found);
      const parents = found;
      found = [];
      for (const parent of parents) {
        const entries = entriesIn(parent.path, prefix, afresh);
        const known = verdicts.get(parent.path)!;
        // The names that have gone are forgotten now and then.
        const kept = known.size > 2 * entries.length + STEP ? new Map<string, PatternMatch | null>() : known;
        verdicts.set(parent.path, kept);
        for (let at = 0; at < entries.length; at++) {
          if (at % STEP === 0) yield;
          const entry = entries[at]!;
          if (entry.isFile() !== isLast) continue;
          let verdict = known.get(entry.name);
          const isNew = verdict === undefined;
          if (isNew) {
            const match = shape.exec(entry.name);
            verdict = (match && this.#descend(parent, match)) ?? null;
          }
          if (isNew || kept !== known) kept.set(entry.name, verdict!);
          if (verdict) found.push(verdict);
        }
      }
    }
    return found;
  }

  #verdictsFor(level: string, parents: readonly PatternMatch[]): Verdicts {
    const earlier = this.#verdicts.get(level);
    const verdicts: Verdicts = new Map(parents.map(({ path }) => [path, earlier?.get(path) ?? new Map()]));
    this.#verdicts.delete(level);
    this.#verdicts.set(level, verdicts);
    if (this.#verdicts.size > MAX_REMEMBERED_LEVELS) this.#verdicts.delete(this.#verdicts.keys().next().value!);
    return verdicts;
  }

  #descend(parent: PatternMatch, match: RegExpExecArray): PatternMatch | undefined {
    const groups = match.groups ?? {};
    const { extension = '' } = groups;
    let { index } = parent;
    let period = match[0].slice(0, match[0].length - extension.length);
    for (const group of Object.keys(groups).reverse()) {
      if (group === 'extension') continue;
      const printed = groups[group]!;
      const value = Number(printed.replace('.', ''));
      if (Number.isNaN(index)) index = value;
      if (value !== index || (group === 'own' && this.#index.print(value) !== printed)) return undefined;
      const [from, to] = match.indices!.groups![group]!;
      period = period.slice(0, from) + period.slice(to);
    }
    const path = parent.path.endsWith(sep) ? parent.path + match[0] : parent.path + sep + match[0];
    return { path, period: parent.period + sep + period, index, isCompressed: !!extension };
  }

  /** One for each folder below `folder`, and one for the file. */
  #levels(time: number | undefined): Level[] {
    const levels: Level[] = [{ source: '', prefix: '' }];
    const add = (source: string): void => void (levels.at(-1)!.source += source);
    const addText = (text: string): void =>
      text.split(SEPARATOR).forEach((piece, at) => {
        if (at > 0) levels.push({ source: '', prefix: '' });
        const level = levels.at(-1)!;
        if (level.source === escape(level.prefix)) level.prefix += piece;
        add(escape(piece));
      });
    for (const [at, part] of this.#parts.entries()) {
      if (typeof part === 'string') addText(part);
      else if ('print' in part) add(`(?<${part === this.#index ? 'own' : `index${at}`}>${part.shape})`);
      else if (time !== undefined) addText(part.date.format(time));
      else
        parseDatePattern(part.date.pattern).forEach((token) =>
          'literal' in token ? addText(token.literal) : add(shapeOf(token)),
        );
    }
    return levels.filter(({ source }) => source);
  }
}
