import type { CallStatement, Statement } from '../../facts/file-facts.ts';
import { isComputed, UNKNOWN_TEXT } from '../../facts/text.ts';
import type { Value } from '../../facts/value.ts';
import type { Survey, SurveyedCall } from '../../libraries/autoloader.ts';
import { isSetting, settingCalls } from '../../libraries/vocabulary.ts';
import { alternativesOf } from '../alternatives.ts';
import type { ProjectFile } from '../project-file.ts';
import type { LockedGem } from '../project-input.ts';
import type { Scope } from '../scope.ts';
import { textsOf, writtenNamespaces } from '../texts.ts';
import { topLevelNames } from './unit-groups.ts';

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
    root: files[0]?.project.root ?? '',
    paths: files.map(({ path }) => path),
    calls: (name) => calls.get(name) ?? [],
    callsOn: (setting) => callsOn.get(setting) ?? [],
    subclassesOf: (path) => subclasses.get(path) ?? [],
    mentions: (constant) => files.some(({ outline }) => outline.rootNames.includes(constant)),
    opens: (namespace, folder) =>
      files.some((file) => file.path.startsWith(`${folder}/`) && topLevelNames(file).includes(namespace)),
    defines: (method, argumentCount) => files.some((file) => defines(file, method, argumentCount)),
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
    pairs: (value) => value && pairsOf(value, scope),
    texts: (...values) => values.flatMap((value) => textsOf(value, scope)),
  };
}

function defines({ gem, outline }: ProjectFile, method: string, argumentCount: number): boolean {
  const isIt = (fact: Statement): boolean =>
    fact.is === 'def' && fact.name === method && (fact.maxArguments ?? Infinity) >= argumentCount;
  return gem === undefined && outline.statements.some(isIt);
}

function pairsOf(value: Value, from: Scope): [string, string][] | undefined {
  const [table, more] = alternativesOf(value, from);
  if (table?.value.is !== 'hash' || more) return undefined;
  const soleText = (part: Value): string => {
    const [only = UNKNOWN_TEXT, other] = textsOf(part, table.scope);
    return other === undefined ? only : UNKNOWN_TEXT;
  };
  const pairs = table.value.entries.map(([key, item]): [string, string] => [soleText(key), soleText(item)]);
  return pairs.flat().some(isComputed) ? undefined : pairs;
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
