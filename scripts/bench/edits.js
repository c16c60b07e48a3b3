import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each kind changes a text anew for every count, at the places that a project names. */
export const EDITS = {
  body: {
    title: "in a method's body",
    apply: (text, { method }, count) => after(text, method, `$stdout.sync = ${count} if $DEBUG`),
  },
  method: {
    title: 'a new method',
    apply: (text, { opening }, count) => after(text, opening, `def edit${count} = nil`),
  },
  class: { title: 'a new class', apply: (text, _, count) => `${text}\nclass Edit${count} < StandardError\nend\n` },
  include: {
    title: 'a changed `include` in a base class',
    isInBase: true,
    apply: (text, { opening }, count) => after(text, opening, `include ${count % 2 ? 'Comparable' : 'Enumerable'}`),
  },
};

/** The `before` and `after` of runs that each follow a new edit, and the file that is edited. */
export function editing({ folder, edited, base }, kind) {
  const { isInBase, apply } = EDITS[kind];
  const places = isInBase ? base : edited;
  const path = join(folder, places.file);
  const text = readFileSync(path, 'latin1');
  let count = 0;
  return {
    file: places.file,
    before: () => writeFileSync(path, apply(text, places, ++count), 'latin1'),
    after: () => writeFileSync(path, text, 'latin1'),
  };
}

function after(text, pattern, line) {
  if (!pattern.test(text)) throw new Error(`No line to edit matches ${pattern}`);
  return text.replace(pattern, (match) => `${match}\n${line}`);
}
