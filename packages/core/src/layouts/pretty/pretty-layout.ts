import { lazy } from '#lazy';
import type { LogEvent } from '../../events/log-event';
import { option } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import type { DataRecord } from '../../values/data';
import { fieldEntries, lineMessage } from '../json-line-parts';
import { Layout } from '../layout';
import { wantsAnsi } from '../pattern/ansi';
import { sanitize } from '../pattern/sanitize';
import type { Hidden } from './printer';

/** An event as data, such as one that was read back from a line of JSON. */
export interface PrettyRecord {
  /** Milliseconds since the epoch, or text. An ISO 8601 time is shown in the local zone, and other text as it is. */
  readonly time?: number | string | undefined;
  /** The level's name. */
  readonly level: string;
  /** The logger's name. */
  readonly logger?: string | undefined;
  /** The marker's name. */
  readonly marker?: string | undefined;
  /** The finished message. */
  readonly message: string;
  /** The context and the fields, with the error under `err`. */
  readonly fields: DataRecord;
}

/** The options of PrettyLayout. */
export const prettyLayoutOptions = {
  hide: option.list({
    description: 'Keys to leave out, such as pid or req.headers. It also takes time, logger and marker.',
  }),
  colors: option.boolean({
    description: 'Whether to use colour. Unset, it does if stdout is a terminal, and obeys NO_COLOR and FORCE_COLOR.',
  }),
};

type HiddenTree = Map<string, HiddenTree | true>;

/** A dot may lead into an object or be part of a key, as in `service.name`, so a path is entered in both ways. */
function addPath(tree: HiddenTree, path: string): HiddenTree {
  for (let dot = path.indexOf('.'); dot !== -1; dot = path.indexOf('.', dot + 1)) {
    const inner = tree.get(path.slice(0, dot)) ?? new Map();
    if (inner !== true) tree.set(path.slice(0, dot), addPath(inner, path.slice(dot + 1)));
  }
  return tree.set(path, true);
}

function timeText(time: number | string): string {
  const date = new Date(typeof time === 'number' || /^\d{4}-\d\d-\d\dT/.test(time) ? time : NaN);
  if (Number.isNaN(date.getTime())) return String(time);
  return `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, '0')}`;
}

/** The view for a person at a terminal: a line for each event, with whatever is too large for it indented below. */
@plugin({
  name: 'PrettyLayout',
  category: Layout.CATEGORY,
  options: prettyLayoutOptions,
  description: 'Coloured text for a terminal: short fields on the line, and objects, long text and errors below it.',
})
export class PrettyLayout extends Layout<typeof prettyLayoutOptions> {
  readonly #styles = lazy.pretty.createStyles(this.options.colors ?? wantsAnsi({ noConsoleNoAnsi: true }));
  readonly #hidden: Hidden = (this.options.hide ?? []).reduce(addPath, new Map());

  /** The event's lines. They are those that `logwright pretty` makes of its JSON line. */
  format(event: LogEvent): string {
    const { time, level, loggerName, marker, thrown } = event;
    const fields = Object.fromEntries(fieldEntries(event));
    if (thrown) fields.err = thrown;
    const message = lineMessage(event);
    return this.formatRecord({ time, level: level.name, logger: loggerName, marker: marker?.name, message, fields });
  }

  /** As `format`, for an event that is only data. */
  formatRecord({ time, level, logger, marker, message, fields }: PrettyRecord): string {
    const styles = this.#styles;
    const shown = (key: string, text = ''): string => (this.#hidden.get(key) === true ? '' : sanitize(text));
    const start = [
      styles.dim(shown('time', time === undefined ? '' : timeText(time))),
      lazy.pretty.paintLevel(sanitize(level), styles),
      styles.cyan(shown('logger', logger)),
      shown('marker', marker && `[${marker}]`),
    ];
    const { message: repeated, ...others } = fields;
    return new lazy.pretty.Printer(styles).print(start, message, repeated === message ? others : fields, this.#hidden);
  }
}
