import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CHECKOUT, Sandbox } from './support/sandbox.js';

const importing = (...paths) =>
  paths.map((path) => `import type { T } from '${path}';\n`).join('') + 'export type T = 1;\n';
const circleOf = (size) =>
  Object.fromEntries(
    Array.from({ length: size }, (_, n) => [`src/syntax/${n}.ts`, importing(`./${(n + 1) % size}.ts`)]),
  );
const SOUND = {
  'rules/index.ts': importing('../src/model/index.ts'),
  'src/model/index.ts': importing('./lookup/methods.ts'),
  'src/model/lookup/methods.ts': importing('../graph/graph.ts'),
  'src/model/graph/graph.ts': importing(),
  ...circleOf(5),
};

function checkImports(files) {
  const { root } = new Sandbox(files);
  return spawnSync(process.execPath, [join(CHECKOUT, 'scripts/imports/check.js')], { cwd: root, encoding: 'utf8' });
}

test('layers in their order pass, and so does a circle of five files in one folder', () => {
  expect(checkImports(SOUND)).toMatchObject({ status: 0, stderr: '' });
});

test('each planted violation is named, type imports too', () => {
  const { status, stderr } = checkImports({
    ...SOUND,
    ...circleOf(6),
    'rules/peek.ts': importing('../src/model/graph/graph.ts'),
    'src/model/graph/upward.ts': importing('../lookup/methods.ts'),
  });
  expect(status).toBe(1);
  expect(stderr).toContain('rules/peek.ts imports src/model/graph/graph.ts (only-the-face)');
  expect(stderr).toContain('src/model/graph/upward.ts imports src/model/lookup/methods.ts (layer-graph)');
  expect(stderr).toContain('these folders import each other: src/model/graph, src/model/lookup');
  expect(stderr).toContain('a circle has at most 5 files, in one folder: src/syntax/0.ts');
});
