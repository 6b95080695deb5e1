/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
const { existsSync, readdirSync } = require('node:fs');
const { join } = require('node:path');

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

/** The folders of each entry point that has any, lowest first. A folder imports only from those before it. */
const LAYERS = {
  core: [
    'errors',
    'tokens',
    'classes',
    'decorators',
    'modules',
    'scanning',
    'graph',
    'checks',
    'lifecycle',
    'instances',
    'resolution',
    'defaults',
    'app',
  ],
  http: [
    'protocol',
    'errors',
    'input',
    'sessions',
    'enhancers',
    'route-definitions',
    'options',
    'context',
    'pipeline',
    'controllers',
    'actions',
    'routing',
    'server',
  ],
  cli: ['templates', 'output', 'project', 'wiring', 'typed-keys', 'check', 'generators', 'serving', 'commands'],
  db: [
    'drivers',
    'config',
    'pool',
    'transactions',
    'connection',
    'migrations',
    'tasks',
    'relations',
    'repos',
    'events',
  ],
  nest: ['reading', 'injectables', 'adapting'],
  openapi: ['schemas', 'annotations', 'document', 'page'],
  standard: ['support', 'logger', 'settings', 'events'],
  views: ['markup', 'options', 'assets', 'sitemap', 'templates', 'rendering', 'forms', 'presenters', 'declarations'],
};

function layerRules([entryPoint, layers]) {
  const entries = readdirSync(join(__dirname, 'src', entryPoint), { withFileTypes: true });
  // A folder with an index.ts, such as db/testing, is an entry point of its own, which no layer may import.
  const isLayer = (entry) =>
    entry.isDirectory() && !existsSync(join(__dirname, 'src', entryPoint, entry.name, 'index.ts'));
  const unlisted = entries.find((entry) => isLayer(entry) && !layers.includes(entry.name));
  if (unlisted) throw new Error(`Give src/${entryPoint}/${unlisted.name}/ its place in LAYERS.`);
  // The files at the top of an entry point are its highest layer.
  return layers.map((layer, index) =>
    forbid(
      `layers-of-${entryPoint}`,
      { path: `^src/${entryPoint}/${layer}/` },
      { path: `^src/${entryPoint}/`, pathNot: `^src/${entryPoint}/(${layers.slice(0, index + 1).join('|')})/` },
    ),
  );
}

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    ...Object.entries(LAYERS).flatMap(layerRules),
    forbid('common-stands-alone', { path: '^src/common/' }, { dependencyTypesNot: ['core'] }),
    forbid(
      'core-imports-only-reflect-metadata-and-node',
      { path: '^src/(core/|index\\.ts)' },
      { pathNot: ['^src/(core|common)/', '^node_modules/reflect-metadata/'], dependencyTypesNot: ['core'] },
    ),
    forbid(
      'entry-points-meet-in-public',
      { path: '^src/([^/]+)/', pathNot: '^src/core/' },
      { path: '^src/', pathNot: ['^src/($1|common)/', '^src/index\\.ts$', '^src/(?!core/)[^/]+/index\\.ts$'] },
    ),
    forbid('sample-app-uses-the-package', { path: '^sample-app/' }, { path: '^src/' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^(sample-app/)?(dist|public)/' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['require', 'node', 'default'] },
  },
};
