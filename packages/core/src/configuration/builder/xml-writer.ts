import type { ConfigurationNode } from '../node';

type XmlWriter = (root: ConfigurationNode) => string;

let writer: XmlWriter;

/** For the entry files, so that the writer loads only for a program that can call it. */
export function provideXmlWriter(provided: XmlWriter): void {
  writer = provided;
}

/** A builder's definitions as the text of an XML file. */
export function writeXml(root: ConfigurationNode): string {
  return writer(root);
}
