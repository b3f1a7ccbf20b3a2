export { SUBSECOND_FIELDS } from '../../time/date-fields';
export { dateFieldsIn } from '../../time/date-names';
export { parseDatePattern } from '../../time/date-pattern';
export { TimeZone } from '../../time/time-zone';
