// What Log4j's builders and positional factories run, and no program needs before it calls one.
import { provideXmlWriter } from '../../configuration/builder/xml-writer';
import { definitionsToXml } from '../../configuration/builder/definitions-to-xml';
import { construct, newBuilder } from '../../log4j-api/plugin-builder';
import { createAppenderRef } from '../../log4j-api/references';
import { provideBuilders } from '../../log4j-api/statics';

provideBuilders(() => ({ construct, newBuilder, createAppenderRef }));
provideXmlWriter(definitionsToXml);
