import { basename } from 'node:path';
import { rules } from '../../rules/index.ts';
import { caseFiles, readCases } from '../../scripts/cases/case-file.js';
import { hashOfName } from '../../src/facts/name-hash.ts';
import { isView } from '../../src/libraries/views.ts';
import { buildProject, readsVoidedBy, recordReads } from '../../src/model/index.ts';
import { hashesGained, holdsHash, nameTableOf } from '../../src/workspace/extraction/name-table.ts';
import { projectOf } from '../support/fixture.js';

const MAX_FILES = 8;

function sourceOf({ path, gem }, outline, uses) {
  const names = nameTableOf([uses, outline.rootNames]);
  const mayUse = (wanted) => wanted.some((name) => holdsHash(names, hashOfName(name)));
  return { path, gem, outline, names, facts: { outline, uses }, uses: () => uses, mayUse };
}

/** The file as if its bodies said nothing. */
function emptied(source) {
  const parts = Object.entries(source.uses()).map(([part, facts]) => [part, part === 'scopes' ? facts : []]);
  return sourceOf(source, { ...source.outline, rootNames: [] }, Object.fromEntries(parts));
}

/** What each file's check finds, and what it reads once every memo is filled. */
function checkAll(project, texts) {
  const checkOne = (file) => {
    const context = {
      file,
      project,
      options: {},
      text: () => texts[file.path.slice(project.codebase.root.length + 1)],
    };
    const found = [];
    const reads = recordReads(() => {
      for (const rule of rules.filter(({ checksViews }) => checksViews || !isView(file)))
        for (const { at, message, notes } of rule.check(context)) found.push([rule.id, at.start, message, notes]);
    });
    return [file.path, { found: JSON.stringify(found), reads }];
  };
  project.codebase.ownFiles.forEach(checkOne);
  return new Map(project.codebase.ownFiles.map(checkOne));
}

/** The files whose findings differ after one file's uses come or go, each with whether its reads foretell that. */
function* affectedIn({ files: texts, target, missing }) {
  const input = projectOf(texts, { targetRuby: target, missingGems: missing?.split(' '), build: (given) => given });
  const sources = input.files.map((file) => sourceOf(file, file.outline, file.uses()));
  const own = sources.filter(({ gem }) => gem === undefined);
  if (own.length < 2 || own.length > MAX_FILES) return;
  const whole = checkAll(buildProject({ ...input, files: sources }), texts);
  for (const source of own) {
    const empty = emptied(source);
    const project = buildProject({ ...input, files: sources.with(sources.indexOf(source), empty) });
    const parts = readsVoidedBy(project.codebase.fileAt(source.path), source.facts, empty.facts);
    if (!parts) continue;
    const without = checkAll(project, texts);
    const gained = [...parts, ...hashesGained(source.names, empty.names)];
    for (const { path } of own) {
      const [one, other] = [whole.get(path), without.get(path)];
      if (path === source.path || one.found === other.found) continue;
      const isForetold = parts.some((it) => one.reads.includes(it)) && gained.some((it) => other.reads.includes(it));
      yield { path, edited: source.path, isForetold };
    }
  }
}

test('a finding that rests on the uses of another file has read them, also through a memo', () => {
  const affected = caseFiles().flatMap((path) =>
    readCases(path).flatMap((each) =>
      [...affectedIn(each)].map((it) => ({ ...it, name: `${basename(path, '.txt')}: ${each.name}` })),
    ),
  );
  expect(affected.filter(({ isForetold }) => !isForetold)).toEqual([]);
  expect(affected.length).toBeGreaterThan(20);
}, 600_000);
