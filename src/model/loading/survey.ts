import type { CallStatement } from '../../facts/file-facts.ts';
import type { Survey, SurveyedCall } from '../../libraries/autoloader.ts';
import { isSetting, settingCalls } from '../../libraries/vocabulary.ts';
import type { ProjectFile } from '../project-file.ts';
import type { LockedGem } from '../project-input.ts';
import { textsOf, writtenNamespaces } from '../texts.ts';

/** Gathers, in one pass, the statements that libraries read their settings from. */
export function surveyOf(files: readonly ProjectFile[], gems: readonly LockedGem[] | undefined): Survey {
  const calls = new Map<string, SurveyedCall[]>();
  const callsOn = new Map<string, SurveyedCall[]>();
  const subclasses = new Map<string, string[]>();
  for (const file of files) {
    for (const statement of file.outline.statements) {
      if (statement.is === 'class' && statement.superclass?.is === 'constant') {
        const { path } = statement.superclass;
        if (path.includes('::')) append(subclasses, path.startsWith('::') ? path.slice(2) : path, file.path);
      }
      // A test's settings are for its own fixtures.
      if (statement.is !== 'call' || file.role === 'test') continue;
      const { name, receiver } = statement;
      if (receiver?.is === 'call' && isSetting(receiver.name))
        append(callsOn, receiver.name, surveyed(statement, file));
      else if (settingCalls.has(name)) append(calls, name, surveyed(statement, file));
    }
  }
  return {
    paths: files.map(({ path }) => path),
    calls: (name) => calls.get(name) ?? [],
    callsOn: (setting) => callsOn.get(setting) ?? [],
    subclassesOf: (path) => subclasses.get(path) ?? [],
    lockedVersion: (gem) => gems?.find(({ name }) => name === gem)?.version,
  };
}

function surveyed(call: CallStatement, file: ProjectFile): SurveyedCall {
  const scope = file.scopes.get(call.scope);
  return {
    call,
    path: file.path,
    isInGem: file.gem !== undefined,
    namespace: writtenNamespaces(scope).join('::'),
    texts: (...values) => values.flatMap((value) => textsOf(value, scope)),
  };
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
