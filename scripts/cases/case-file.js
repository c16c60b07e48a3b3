// The format of test/rules/cases, which docs/architecture.md describes.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CASE_FOLDER = fileURLToPath(new URL('../../test/rules/cases', import.meta.url));

const MARK = /[ \t]*# <- finding(?:: (.*))?$/;

export function caseFiles() {
  return readdirSync(CASE_FOLDER)
    .filter((name) => name.endsWith('.txt'))
    .map((name) => join(CASE_FOLDER, name));
}

export function readCases(path) {
  const [, ...blocks] = readFileSync(path, 'utf8').split(/^=== /m);
  return blocks.map((block) => {
    const bodyStart = block.search(/^--- /m);
    const [name, ...lines] = block.slice(0, bodyStart).trim().split('\n');
    const headers = Object.fromEntries(lines.map((line) => line.split(/: (.*)/, 2)));
    return {
      name,
      rule: basename(path).split('.')[0],
      run: 'main.rb',
      ...headers,
      ...readFixture(block.slice(bodyStart)),
    };
  });
}

/** Splits a text at its `--- path` lines, and takes out the `# <- finding` marks. With no such line it is `main.rb`. */
export function readFixture(text) {
  const files = {};
  const marks = [];
  let path = 'main.rb';
  let line = 0;
  for (const written of text.replace(/^\n/, '').trimEnd().split('\n')) {
    if (written.startsWith('--- ')) {
      [path, line] = [written.slice(4).trim(), 0];
      files[path] = '';
      continue;
    }
    line += 1;
    const mark = MARK.exec(written);
    if (mark) marks.push({ place: `${path}:${line}`, says: mark[1] });
    files[path] = `${files[path] ?? ''}${written.replace(MARK, '')}\n`;
  }
  return { files, marks };
}
