// Each layer may import only those before it. docs/architecture.md says what they are for.
const TOP = ['facts', 'libraries', 'syntax', 'model', 'workspace', 'config', 'engine', 'report', 'server', 'cli'];
const MODEL = ['scopes', 'loading', 'graph', 'lookup', 'inference', 'link', 'store', 'analysis'];

const ban = (name, from, to) => ({ name, severity: 'error', from, to });
const oneWay = (prefix, layers) =>
  layers.slice(0, -1).map((layer, index) => {
    return ban(
      `layer-${layer}`,
      { path: `^${prefix}${layer}/` },
      { path: `^${prefix}(${layers.slice(index + 1).join('|')})/` },
    );
  });

module.exports = {
  forbidden: [
    ...oneWay('src/', TOP),
    ...oneWay('src/model/', MODEL),
    ban('only-the-face', { pathNot: '^src/model/' }, { path: '^src/model/', pathNot: '^src/model/index\\.ts$' }),
    ban('not-its-own-face', { path: '^src/model/[^/]+/' }, { path: '^src/model/[^/]+$' }),
    ban('analysis-reads-only', { path: '^src/model/analysis/' }, { path: '^src/model/(link|store)/' }),
    ban(
      'model-names-no-library',
      { path: '^src/model/' },
      {
        path: '^src/libraries/(rails|rspec|minitest|rake|sinatra|zeitwerk|active-support|open-struct|delegator|autoloading)',
      },
    ),
    ban('model-reads-facts', { path: '^src/model/' }, { path: '^src/syntax/' }),
    ban(
      'rules-stand-alone',
      { path: '^rules/([^/.]+)', pathNot: '^rules/index\\.ts$' },
      { path: '^rules/', pathNot: '^rules/$1/' },
    ),
  ],
  options: { tsPreCompilationDeps: true, includeOnly: '^(src|rules)/', doNotFollow: '/generated/' },
};
