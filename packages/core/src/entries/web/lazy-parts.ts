// `#lazy` on the web, where nothing can load later. It has the engine's parts of ../lazy-parts.ts.
import * as batching from '../lazy/batching-parts';
import * as http from '../lazy/http-parts';
import * as pattern from '../lazy/pattern-parts';
import * as pretty from '../lazy/pretty-parts';
import * as redaction from '../lazy/redaction-parts';
import * as regex from '../lazy/regex-parts';
import * as template from '../lazy/template-parts';
import * as time from '../lazy/time-parts';
import * as wrappers from '../lazy/wrappers-parts';

/** The heavy helpers of the exported classes. */
export const lazy = { batching, http, pattern, pretty, redaction, regex, template, time, wrappers };
