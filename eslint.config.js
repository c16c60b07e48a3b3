import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const IO = ['^(node:)?(fs|child_process|worker_threads|os|process|tty)(/|$)', 'This layer does no I/O.'];
const NETWORK = ['^(node:)?(net|tls|dgram|dns|https?|http2)(/|$)', 'rblint never uses the network.'];
const PARSER = ['tree-sitter', 'Only src/syntax sees the parser.'];
const ONE_RULE = ['/rules/(?!index\\.ts$)', 'Only rules/index.ts names a rule.'];
const ANY_RULE = ['/rules/', 'This layer is given its rules, if it needs any.'];

/** The folders of `src` that a layer may not import from. */
const outOfReach = (...folders) => [`/(${folders.join('|')})/`, 'See the layers in docs/architecture.md.'];
const LATER_PHASES = ['config', 'engine', 'report', 'cli'];

const layer = (files, ...bans) => ({
  files: [files],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [NETWORK, ...bans].map(([regex, message]) => ({ regex, message })) },
    ],
  },
});

export default typescript.config(
  { ignores: ['dist', 'coverage', '.corpus'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  { files: ['bin/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['src/**', 'rules/**'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  layer('src/**', PARSER, ONE_RULE),
  layer('src/facts/**', PARSER, ANY_RULE, IO, outOfReach('workspace', 'syntax', 'model', ...LATER_PHASES)),
  layer('src/syntax/**', ANY_RULE, outOfReach('workspace', 'model', ...LATER_PHASES)),
  layer('src/workspace/**', PARSER, ANY_RULE, outOfReach(...LATER_PHASES)),
  layer('src/libraries/**', PARSER, ANY_RULE, IO, outOfReach('workspace', ...LATER_PHASES)),
  layer('src/model/**', PARSER, ANY_RULE, IO, outOfReach('workspace', 'syntax', ...LATER_PHASES)),
  layer('src/config/**', PARSER, ANY_RULE, outOfReach('syntax', 'model', 'report', 'cli')),
  layer('src/engine/**', PARSER, ANY_RULE, outOfReach('syntax', 'report', 'cli')),
  layer('src/report/**', PARSER, ANY_RULE, IO, outOfReach('workspace', 'syntax', 'cli')),
  layer('src/cli/**', PARSER, ONE_RULE, outOfReach('syntax')),
  layer('rules/**', PARSER, IO, outOfReach('workspace', 'syntax', 'config', 'report', 'cli')),
);
