/**
 * An esbuild plugin. yargs imports these packages only to lay out the help, yet loading them, with their Unicode
 * tables, takes longer than linting a small file. Each exports one function, so a stand-in can load it when called.
 */
export const deferHelpLayout = {
  name: 'defer-help-layout',
  setup(build) {
    build.onResolve({ filter: /^(cliui|string-width)$/ }, ({ path, kind, resolveDir }) =>
      kind === 'import-statement' ? { path, namespace: 'deferred', pluginData: resolveDir } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'deferred' }, ({ path, pluginData: resolveDir }) => ({
      contents: `export default (...args) => require('${path}').default(...args);`,
      resolveDir,
    }));
  },
};
