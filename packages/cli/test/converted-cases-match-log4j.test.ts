import * as fs from 'node:fs';
import * as path from 'node:path';
import { Component, type ConfigurationNode, ConfigurationSource, Configurator } from 'logwright';
import { settingsOf } from 'logwright/tooling';
import { caseNames, copyOfCase, expectedOf, play } from '../../../test/conformance/cases';
import { readText } from '../../../test/support/scratch';
import { type Format, FORMATS } from '../src/convert/formats';
import { readSource, translate } from '../src/convert/translate';

const formats = Object.keys(FORMATS) as Format[];

/** What the built components do not show: choices that the environment makes, and parts that are used later. */
function hasHiddenParts(node: ConfigurationNode): boolean {
  const texts = [node.name, node.text, ...node.attributes.map(({ value }) => value)];
  return (
    texts.some((text) => /Arbiter|CustomLevel|Routing|\$\{/i.test(String(text))) || node.children.some(hasHiddenParts)
  );
}

/** All that the components of a file were built from. */
function assembled(file: string) {
  const { configuration, problems } = Configurator.inspect(file);
  const parts = [configuration.getFilter(), configuration.getAppenders(), configuration.getLoggers()];
  const text = JSON.stringify(parts, (_, value) => {
    if (value instanceof Map) return Object.fromEntries(value);
    return value instanceof Component ? [value.constructor.name, settingsOf(value).values] : value;
  });
  return [JSON.parse(text), problems.length];
}

// A replay takes a process, so it is spared where the components are shown to be the same. REPLAY_ALL=1 spares none.
test.concurrent.each(caseNames)('%s', async (name) => {
  const folder = copyOfCase(name);
  const env = JSON.parse(readText(folder, 'steps.json')).env ?? {};
  const winner = ['properties', 'yaml', 'yml', 'json', 'xml', 'toml']
    .map((type) => `log4j2.${type}`)
    .find((file) => fs.existsSync(path.join(folder, file)));
  const files = (env.LOG4J_CONFIGURATION_FILE ?? winner)
    .split(',')
    .map((file: string) => path.join(folder, file.trim()));
  const trees: ConfigurationNode[] = files.map((file: string) =>
    readSource(ConfigurationSource.fromFile(file)).getRootNode(),
  );
  const needsReplay = process.env.REPLAY_ALL || files.length > 1 || trees.some(hasHiddenParts);
  for (const format of formats) {
    const copy = needsReplay ? copyOfCase(name) : folder;
    const converted = trees.map((tree, index) => {
      const file = path.join(copy, `converted-${index}.${format}`);
      fs.writeFileSync(file, translate(tree, format));
      return file;
    });
    if (needsReplay)
      expect([format, await play(copy, { LOG4J_CONFIGURATION_FILE: converted.join() })]).toEqual([
        format,
        expectedOf(name),
      ]);
    else expect([format, assembled(converted[0])]).toEqual([format, assembled(files[0])]);
  }
});
