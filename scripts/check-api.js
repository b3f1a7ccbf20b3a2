// Compares each package's public API with its reviewed report in api/. With --update, it writes the reports.
const fs = require('node:fs');
const path = require('node:path');
const { Extractor, ExtractorConfig } = require('@microsoft/api-extractor');
const prettier = require('prettier');
const ts = require('typescript');
const { conclude, packages, root } = require('./packages');

const update = process.argv.includes('--update');
const reports = path.join(root, 'api');
const scratch = path.join(root, 'node_modules/.cache/api');

/** `@logwright/web` gives web.api.md, and its entry `./nest` gives web.nest.api.md. */
const entries = packages.flatMap(({ folder, manifest }) =>
  Object.entries(manifest.exports)
    .filter(([, target]) => target.types)
    .map(([subpath, target]) => ({
      folder,
      types: path.join(folder, target.types),
      report: `${path.posix.join(path.basename(manifest.name), subpath).replaceAll('/', '.')}.api.md`,
    })),
);

/** API Extractor sees nothing in a module that has `export =`, so it is given a copy with a named export. */
function readable(types) {
  const text = fs.readFileSync(types, 'utf8');
  if (!/^export = /m.test(text)) return types;
  const copy = types.replace(/\.d\.ts$/, '.named.d.ts');
  fs.writeFileSync(copy, text.replace(/^export = (\w+);/m, 'export { $1 };').replace(/^\s+export \{.*\};$/m, ''));
  process.on('exit', () => fs.rmSync(copy));
  return copy;
}

function extract({ folder, types, report }) {
  const messages = [];
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: path.join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: readable(types),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'node16', target: 'es2022', types: ['node'], strict: true, skipLibCheck: true },
          // Or it compiles every declaration in the package, and those of internal modules lead into the source.
          files: [types],
        },
      },
      // A type that is not exported but shows in a signature is promised all the same.
      apiReport: {
        enabled: true,
        reportFileName: report,
        reportFolder: scratch,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      if (message.logLevel === 'error') messages.push(message.formatMessageWithLocation(root));
      message.handled = true;
    },
  });
  return { messages, text: fs.readFileSync(path.join(scratch, report), 'utf8') };
}

function linesWithAny(text) {
  const source = ts.createSourceFile('report.d.ts', text.replace(/^(#|>|```).*/gm, ''), ts.ScriptTarget.Latest, true);
  const find = (node) =>
    node.kind === ts.SyntaxKind.AnyKeyword
      ? [source.getLineAndCharacterOfPosition(node.getStart()).line + 1]
      : node.getChildren().flatMap(find);
  return [...new Set(find(source))];
}

/** The compiler orders a union's literals by when it first met them, which differs in an incremental build. */
function sortUnions(text) {
  return text.replace(/"[^"\n]*"( \| "[^"\n]*")+/g, (union) => union.split(' | ').sort().join(' | '));
}

async function check(entry) {
  const { messages, text: raw } = extract(entry);
  const file = path.join(reports, entry.report);
  const text = await prettier.format(sortUnions(raw), { ...(await prettier.resolveConfig(file)), filepath: file });
  if (update) fs.writeFileSync(file, text);
  if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) {
    messages.push(
      `api/${entry.report}: the public API has changed; run "npm run api:update" and review the difference`,
    );
  }
  return [...messages, ...linesWithAny(text).map((line) => `api/${entry.report}:${line}: "any" in the public API`)];
}

if (update) fs.rmSync(reports, { recursive: true, force: true });
for (const folder of [reports, scratch]) fs.mkdirSync(folder, { recursive: true });
const orphans = fs.readdirSync(reports).filter((name) => !entries.some(({ report }) => report === name));
void Promise.all(entries.map(check)).then((failures) =>
  conclude(
    [...failures.flat(), ...orphans.map((name) => `api/${name}: no package has this entry point`)],
    `The ${entries.length} reports in api/ match the packages.`,
  ),
);
