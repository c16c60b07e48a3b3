// Writes every constant that reflection shows in reach into the application, and lints it: any error there is false.
import { relative } from 'node:path';
import { rblint } from '../source.js';

const VIEW = 'app/views/books/index.html.erb';
const RULES = ['undefined-constant', 'unreachable-constant'];

/** Each question has a `name`, whether it `exists`, and whether rblint says that it `isAbsent`. */
export async function askAboutConstants({ folder, files, truth, cache }, gems) {
  const probes = [...probesOf(truth, files, folder)];
  const sources = Object.fromEntries(probes.map(([path, lines]) => [path, lines.map(({ text }) => text).join('\n')]));
  const { findings } = await rblint.lint({ cwd: folder, sources, gems, cache, select: RULES, jobs: 1 });
  const flagged = new Set(findings.map(({ path, line }) => `${path}:${line}`));
  return probes.flatMap(([path, lines]) =>
    lines.flatMap(({ name, exists }, index) => {
      return name ? { name: `${name} in ${path}`, exists, isAbsent: flagged.has(`${path}:${index + 1}`) } : [];
    }),
  );
}

/** By path, the lines of each file with its probes, one name a line. */
function probesOf({ classes, view, topLevel, paths }, files, folder) {
  const probesFor = (names, madeUp, write = (name) => `-> { ${name} }`) =>
    [...names, madeUp].map((name) => ({ name, exists: name !== madeUp, text: write(name) }));
  const byPath = new Map();
  for (const { name, path: absolute, constants, public: members } of classes) {
    const path = relative(folder, absolute);
    const lines = files[path].trimEnd().split('\n');
    const closing = lines.indexOf(lines[0].startsWith('module') ? '  end' : 'end');
    const qualified = members.map((each) => `::${name}::${each}`);
    const probes = [
      ...probesFor([...constants, ...topLevel], 'NoSuchName'),
      ...probesFor(qualified, `::${name}::NO_SUCH_NAME`),
    ];
    byPath.set(path, lines.map((text) => ({ text })).toSpliced(closing, 0, ...probes));
  }
  byPath.set(
    VIEW,
    probesFor([...view.constants, ...topLevel], 'NoSuchName', (name) => `<% ${name} %>`),
  );
  byPath.set('config/initializers/paths.rb', probesFor(paths, 'ActiveRecord::NoSuchName'));
  return byPath;
}
