import { lastSegment } from '../../facts/constant-path.ts';
import type { Statement } from '../../facts/file-facts.ts';
import { isInVocabulary, isSetting, settingCalls } from '../../libraries/vocabulary.ts';
import type { ProjectFile } from '../scopes/project-file.ts';

export type SettingKind = 'subclass' | 'setting' | 'call' | 'def' | 'assignment';

export interface IndexedStatement<Fact extends Statement = Statement> {
  readonly file: ProjectFile;
  readonly fact: Fact;
}

/** The statements that libraries read their settings from, by their kind and name. */
export type SettingIndex = Map<`${SettingKind} ${string}`, IndexedStatement[]>;

export function indexSettings(files: readonly ProjectFile[], index: SettingIndex): void {
  for (const file of files) {
    for (const fact of file.outline.statements) {
      const key = keyOf(fact, file);
      if (key && !index.get(key)?.push({ file, fact })) index.set(key, [{ file, fact }]);
    }
  }
}

function keyOf(fact: Statement, { role, gem }: ProjectFile): `${SettingKind} ${string}` | undefined {
  if (fact.is === 'class' && fact.superclass?.is === 'constant' && fact.superclass.path.includes('::')) {
    return `subclass ${fact.superclass.path.replace(/^::/, '')}`;
  }
  // A test's settings are for its own fixtures.
  if (role === 'test') return undefined;
  if (fact.is === 'call') {
    if (fact.receiver?.is === 'call' && isSetting(fact.receiver.name)) return `setting ${fact.receiver.name}`;
    return settingCalls.has(fact.name) ? `call ${fact.name}` : undefined;
  }
  if (fact.is === 'def') return gem === undefined && isInVocabulary(fact.name) ? `def ${fact.name}` : undefined;
  if (fact.is !== 'assignment' || fact.name.is !== 'constant' || fact.value.is !== 'call') return undefined;
  return `assignment ${lastSegment(fact.name.path)}`;
}
