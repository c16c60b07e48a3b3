import type { AssignmentFact, CallStatement, Statement } from '../../facts/file-facts.ts';
import type { ProjectInput } from '../../facts/project-input.ts';
import type { MethodFact, NamespaceFact } from '../../facts/scope-fact.ts';
import { UNKNOWN_TEXT } from '../../facts/text.ts';
import type { Value } from '../../facts/value.ts';
import type { Chain, Survey, Surveyed, SurveyedCall } from '../../libraries/autoloader.ts';
import { isInVocabulary, isSetting, settingCalls } from '../../libraries/vocabulary.ts';
import { alternativesOf } from '../scopes/alternatives.ts';
import type { Codebase } from '../scopes/codebase.ts';
import { textsOf, writtenNamespaces } from '../scopes/name-patterns.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope } from '../scopes/scope.ts';
import { writtenChainOf, type AssignmentFinder } from './chains.ts';
import { topLevelNames } from './unit-groups.ts';

/** Gathers, in one pass, the statements that libraries read their settings from. */
export function surveyOf(codebase: Codebase, { gems, optionFiles = [] }: ProjectInput): Survey {
  const calls = new Map<string, SurveyedCall[]>();
  const callsOn = new Map<string, SurveyedCall[]>();
  const subclasses = new Map<string, Surveyed[]>();
  const definitions = new Map<string, Surveyed[]>();
  const assignments = new Map<string, [AssignmentFact, ProjectFile][]>();
  const assignmentOf: AssignmentFinder = (name, { file: { gem } }) => {
    const [only, more] = assignments.get(name)?.filter(([, file]) => file.gem === gem) ?? [];
    return only && !more ? { fact: only[0], scope: only[1].scopes.get(only[0].scope) } : undefined;
  };
  const note = (fact: Statement, file: ProjectFile): void => {
    if (fact.is === 'class' && fact.superclass?.is === 'constant' && fact.superclass.path.includes('::')) {
      append(subclasses, fact.superclass.path.replace(/^::/, ''), new SurveyedStatement(fact, file, assignmentOf));
    } else if (file.role === 'test') {
      // A test's settings are for its own fixtures.
    } else if (fact.is === 'call') {
      const setting = fact.receiver?.is === 'call' && isSetting(fact.receiver.name) ? fact.receiver.name : undefined;
      if (setting !== undefined) append(callsOn, setting, new SurveyedSetting(fact, file, assignmentOf));
      else if (settingCalls.has(fact.name)) append(calls, fact.name, new SurveyedSetting(fact, file, assignmentOf));
    } else if (fact.is === 'def' && file.gem === undefined && isInVocabulary(fact.name)) {
      append(definitions, fact.name, new SurveyedStatement(fact, file, assignmentOf));
    } else if (fact.is === 'assignment' && fact.name.is === 'constant' && fact.value.is === 'call') {
      append(assignments, fact.name.path.slice(fact.name.path.lastIndexOf(':') + 1), [fact, file]);
    }
  };
  for (const file of codebase.files) for (const statement of file.outline.statements) note(statement, file);
  const filesIn = (folder: string): ProjectFile[] => codebase.filesMatching(`${folder}/`, () => true);
  return {
    root: codebase.root,
    optionFiles,
    pathsIn: (folder) => filesIn(folder).map(({ path }) => path),
    calls: (name) => calls.get(name) ?? [],
    callsOn: (setting) => callsOn.get(setting) ?? [],
    subclassesOf: (path) => subclasses.get(path) ?? [],
    definitionsOf: (method) => definitions.get(method) ?? [],
    opens: (namespace, folder) => filesIn(folder).some((file) => topLevelNames(file).includes(namespace)),
    mentions: (constant, path) => !!codebase.fileAt(path)?.mentions(constant),
    lockedVersion: (gem) => gems?.find(({ name }) => name === gem)?.version,
  };
}

/** Most statements are never asked about, so nothing is worked out ahead. */
class SurveyedStatement<Fact extends CallStatement | MethodFact | NamespaceFact> implements Surveyed {
  readonly path: string;
  readonly offset: number;
  readonly gem: string | undefined;
  private chain: Chain | undefined;

  constructor(
    protected readonly fact: Fact,
    private readonly file: ProjectFile,
    private readonly assignmentOf: AssignmentFinder,
  ) {
    this.path = file.path;
    this.offset = fact.start;
    this.gem = file.gem;
  }

  get namespace(): string {
    const { fact, file } = this;
    return writtenNamespaces(file.scopes.get(fact.is === 'class' ? fact.id : fact.scope)).join('::');
  }

  get receiver(): Chain {
    return (this.chain ??= this.chainOf('receiver' in this.fact ? this.fact.receiver : undefined));
  }

  chainOf(value: Value | undefined): Chain {
    return writtenChainOf(value, this.scope, this.assignmentOf);
  }

  protected get scope(): Scope {
    return this.file.scopes.get(this.fact.scope);
  }
}

class SurveyedSetting extends SurveyedStatement<CallStatement> implements SurveyedCall {
  get call(): CallStatement {
    return this.fact;
  }

  pairs(value: Value | undefined): [string, string][] {
    const [table, more] = value ? alternativesOf(value, this.scope) : [];
    if (table?.value.is !== 'hash' || more) return [[UNKNOWN_TEXT, UNKNOWN_TEXT]];
    return table.value.entries.flatMap(([key, item]) => {
      const [keys, items] = [textsOf(key, table.scope), textsOf(item, table.scope)];
      // In a loop over names, each turn gives a key and its value.
      const isPaired = keys.length === items.length;
      return keys.map((text, index): [string, string] => [text, isPaired ? items[index]! : UNKNOWN_TEXT]);
    });
  }

  texts(values: readonly (Value | undefined)[], folderOf?: (call: Chain) => string | undefined): string[] {
    const withFolders = (value: Value): Value => {
      const folder = value.is === 'call' ? folderOf?.(this.chainOf(value)) : undefined;
      if (folder === undefined) return mapParts(value, withFolders);
      return { is: 'call', name: 'Pathname', args: [{ is: 'string', text: folder }], start: 0, end: 0 };
    };
    return values.flatMap((value) => textsOf(value && withFolders(value), this.scope));
  }
}

function mapParts(value: Value, change: (part: Value) => Value): Value {
  switch (value.is) {
    case 'call':
      return { ...value, receiver: value.receiver && change(value.receiver), args: value.args.map(change) };
    case 'template':
      return { ...value, parts: value.parts.map(change) };
    case 'list':
      return { ...value, items: value.items.map(change) };
    case 'splat':
      return { ...value, of: change(value.of) };
    case 'local':
      return { ...value, value: change(value.value) };
    default:
      return value;
  }
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: NoInfer<Item>): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
