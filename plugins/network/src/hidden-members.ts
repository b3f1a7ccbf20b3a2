// Keys of the members that this package's classes read from each other. A subclass's members cannot clash with a symbol.

/** What a GELF layout ends each record with. */
export const DELIMITER = Symbol('delimiter');
/** How a GELF layout's records are compressed and chunked. */
export const UDP_SETTINGS = Symbol('udpSettings');
/** Whether a syslog layout ends each record with a new line. */
export const ENDS_IN_NEW_LINE = Symbol('endsInNewLine');
/** Whether a syslog layout puts its length before each record. */
export const COUNTS_OCTETS = Symbol('countsOctets');
/** The port of a socket appender that is given none. */
export const DEFAULT_PORT = Symbol('defaultPort');
/** Whether a socket appender's receiver takes each record for a syslog message. */
export const SPEAKS_SYSLOG = Symbol('speaksSyslog');
