/** The readers of the four formats, which a program without a configuration file never loads. */
export const readers = (): typeof import('#lazy/readers') => require('#lazy/readers');
