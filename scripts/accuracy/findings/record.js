// The accepted findings as text. `PROJECT RULE` heads each group; under it, each line is a path and its line numbers.

export function placeOf({ rule, path, line }) {
  return `${rule} ${path}:${line}`;
}

/** From each project's name to its places. */
export function parseRecord(text) {
  const record = new Map();
  let project, rule;
  for (const entry of text.split(/\r?\n/).filter((line) => line !== '')) {
    const [, path, lines] = /^ (.+):([\d,]+)$/.exec(entry) ?? [];
    if (path === undefined) [project, rule] = entry.split(' ');
    if (!record.has(project)) record.set(project, new Set());
    for (const line of lines?.split(',') ?? []) record.get(project).add(placeOf({ rule, path, line }));
  }
  return record;
}

export function formatRecord(record) {
  const groups = new Map();
  for (const [project, places] of record) {
    for (const place of places) {
      const [, rule, path, line] = /^(\S+) (.+):(\d+)$/.exec(place);
      const paths = groups.get(`${project} ${rule}`) ?? new Map();
      groups.set(`${project} ${rule}`, paths.set(path, [...(paths.get(path) ?? []), line]));
    }
  }
  const entriesOf = (heading) => [...groups.get(heading)].map(([path, lines]) => ` ${path}:${lines}\n`).join('');
  return [...groups.keys()]
    .sort()
    .map((heading) => `${heading}\n${entriesOf(heading)}`)
    .join('');
}
