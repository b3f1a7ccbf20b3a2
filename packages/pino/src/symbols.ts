/** The keys under which libraries that are written for pino look inside a logger or a destination. */
export const symbols: Readonly<
  Record<'serializersSym' | 'needsMetadataGsym' | 'stringifySym' | 'chindingsSym', symbol>
> = {
  serializersSym: Symbol.for('pino.serializers'),
  needsMetadataGsym: Symbol.for('pino.metadata'),
  stringifySym: Symbol('pino.stringify'),
  chindingsSym: Symbol('pino.chindings'),
};
