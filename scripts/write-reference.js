// Writes docs/plugin-reference.md from the option declarations. With --check, it only fails if the page is stale.
const fs = require('node:fs');
const path = require('node:path');
const { configurationOptions } = require('logwright/tooling');
const prettier = require('prettier');
const { allPlugins, describeOptions, describePlugin } = require('../packages/cli/dist/catalogue');
const { conclude, packages, root } = require('./packages');

const file = path.join(root, 'docs/plugin-reference.md');

const INTRODUCTION = `# Plugin reference

<!-- Generated from the option declarations by "npm run docs:reference". Edit those, not this page. -->

Names match in any letter case, and any value may hold a lookup. A size is bytes or \`100MB\`; a duration is \`30s\`, \`12h\` or
\`7d\`. An option of type "plugin" is a child element named after a plugin of that category. \`logwright plugins\` shows the
same for the plugins that an application has installed.`;

const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const prose = (text = '') => text.replace(/[\\<*_[$|]/g, '\\$&');
const link = (heading) => `[${heading}](#${heading.toLowerCase()})`;

function rows(options, prefix = '') {
  return options.flatMap(({ name, kind, type, description, required, secret, aliases, options: inner, ...option }) => {
    if (kind === 'unsupported') return [];
    const isPlugin = kind === 'element' || kind === 'template';
    const fallback =
      option.default === undefined || option.default === ''
        ? ''
        : code(JSON.stringify(option.default).replace(/^"|"$/g, ''));
    const notes = [
      prose(description),
      secret && 'Secret.',
      aliases.length > 0 && `Also ${aliases.map(code).join(', ')}.`,
    ];
    const cells = [
      prefix + (isPlugin ? link(name) : code(name)),
      prose(type),
      required ? 'required' : fallback.replaceAll('|', '\\|'),
      notes.filter(Boolean).join(' '),
    ];
    return [`| ${cells.join(' | ')} |`, ...rows(inner ?? [], `${prefix}${code(name)} / `)];
  });
}

function optionBlocks(schema) {
  const options = describeOptions(schema);
  const table = rows(options);
  const ignored = options.filter(({ kind }) => kind === 'unsupported');
  const reasons = [...new Set(ignored.map(({ description }) => description))].map((reason) => {
    const names = ignored
      .filter(({ description }) => description === reason)
      .flatMap(({ name, aliases }) => [name, ...aliases]);
    return `${names.map(code).join(', ')} (${prose(reason)})`;
  });
  return [
    table.length > 0 && ['| Option | Type | Default | Description |', '| - | - | - | - |', ...table].join('\n'),
    reasons.length > 0 && `Ignored, with a warning: ${reasons.join('; ')}.`,
  ];
}

const listOf = (plugins) => plugins.map(({ name }) => code(name)).join(', ');

/** Options that several plugins have from one declaration, grouped by who has them, the most widely shared first. */
function sharedOptions(plugins) {
  const groups = new Map();
  for (const [key, option] of plugins.flatMap(({ options }) => Object.entries(options))) {
    const owners = plugins.filter(({ options }) => options[key] === option);
    if (owners.length === 1 || option.kind === 'scope') continue;
    groups.set(listOf(owners), { owners, options: { ...groups.get(listOf(owners))?.options, [key]: option } });
  }
  return [...groups.values()].sort((a, b) => b.owners.length - a.owners.length);
}

function pluginBlocks(plugin, shared, pluginCount) {
  const { name, aliases, description, order, origin } = describePlugin(plugin);
  const mine = shared.filter(({ owners }) => owners.includes(plugin));
  const own = Object.entries(plugin.options).filter(([key]) => !mine.some(({ options }) => key in options));
  const notes = [
    prose(description),
    aliases.length > 0 && `Also ${aliases.map(code).join(', ')}.`,
    order !== undefined && `Order ${order}.`,
    origin !== 'logwright' && `From ${code(origin)}.`,
    mine.some(({ owners }) => owners.length < pluginCount) && `It has shared options: see ${link(plugin.category)}.`,
  ];
  return {
    name,
    about: notes.filter(Boolean).join(' '),
    options: optionBlocks(Object.fromEntries(own)).filter(Boolean),
  };
}

function categoryBlocks(category, plugins) {
  const shared = sharedOptions(plugins);
  const described = plugins.map((plugin) => pluginBlocks(plugin, shared, plugins.length));
  const sharedBlocks = shared.flatMap(({ owners, options }) => {
    const others = plugins.filter((plugin) => !owners.includes(plugin));
    const all = `every ${category}${others.length > 0 ? ` but ${listOf(others)}` : ''}`;
    return [`Options of ${others.length < owners.length ? all : listOf(owners)}:`, ...optionBlocks(options)];
  });
  const body = described.some(({ options }) => options.length > 0)
    ? described.flatMap(({ name, about, options }) => [`### ${name}`, about, ...options])
    : [
        [
          '| Name | Description |',
          '| - | - |',
          ...described.map(({ name, about }) => `| ${code(name)} | ${about} |`),
        ].join('\n'),
      ];
  return [`## ${category}`, ...sharedBlocks, ...body];
}

async function main() {
  for (const { folder, manifest } of packages) if (manifest.logwright) require(folder);
  const plugins = allPlugins();
  const categories = [...new Set(plugins.map(({ category }) => category))];
  const blocks = [
    INTRODUCTION,
    ['Configuration', ...categories].map(link).join(', '),
    '## Configuration',
    ...optionBlocks(configurationOptions),
    ...categories.flatMap((category) =>
      categoryBlocks(
        category,
        plugins.filter((each) => each.category === category),
      ),
    ),
  ];
  const page = await prettier.format(blocks.filter(Boolean).join('\n\n'), {
    ...(await prettier.resolveConfig(file)),
    filepath: file,
  });
  if (!process.argv.includes('--check')) fs.writeFileSync(file, page);
  const strays = plugins
    .map(describePlugin)
    .filter(({ origin }) => !packages.some(({ manifest }) => manifest.name === origin));
  const isFresh = fs.existsSync(file) && fs.readFileSync(file, 'utf8') === page;
  conclude(
    [
      ...(isFresh ? [] : ['docs/plugin-reference.md is stale; run "npm run docs:reference"']),
      ...plugins.filter(({ description }) => !description).map(({ name }) => `The plugin ${name} has no description`),
      ...(strays.length > 0 ? [`The origin of ${listOf(strays)} is none of the packages`] : []),
    ],
    `docs/plugin-reference.md is up to date with ${plugins.length} plugins.`,
  );
}

void main();
