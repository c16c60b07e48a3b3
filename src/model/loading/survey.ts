import type { AssignmentFact, CallStatement, Statement } from '../../facts/file-facts.ts';
import type { ProjectInput } from '../../facts/project-input.ts';
import type { MethodFact, NamespaceFact } from '../../facts/scope-fact.ts';
import { UNKNOWN_TEXT } from '../../facts/name-pattern.ts';
import { literalText, spells, type Value } from '../../facts/value.ts';
import type { Chain, Survey, Surveyed, SurveyedCall } from '../../libraries/description/autoloader.ts';
import { alternativesOf } from '../scopes/alternatives.ts';
import type { Codebase } from '../scopes/codebase.ts';
import { patternsOf, writtenNamespaces } from '../scopes/name-patterns.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope } from '../scopes/scope.ts';
import { writtenChainOf, type AssignmentFinder } from './chains.ts';
import type { IndexedStatement, SettingIndex, SettingKind } from './setting-index.ts';
import { topLevelNames } from './unit-groups.ts';

/** What libraries may ask of the project before any name is resolved. */
export function surveyOf(
  codebase: Codebase,
  index: SettingIndex,
  { gems, optionFiles = [] }: ProjectInput,
  askedSuperclasses: Set<string>,
): Survey {
  const indexed = <Fact extends Statement>(kind: SettingKind, name: string): IndexedStatement<Fact>[] => {
    return (index.get(`${kind} ${name}`) ?? []) as IndexedStatement<Fact>[];
  };
  const assignmentOf: AssignmentFinder = (name, { file: { gem } }) => {
    const [only, more] = indexed<AssignmentFact>('assignment', name).filter(({ file }) => file.gem === gem);
    return only && !more ? { fact: only.fact, scope: only.file.scopes.get(only.fact.scope) } : undefined;
  };
  const settings = (kind: SettingKind) =>
    remembering((name): SurveyedCall[] => {
      return indexed<CallStatement>(kind, name).map((each) => new SurveyedSetting(each, assignmentOf));
    });
  const statements = (kind: SettingKind) =>
    remembering((name): Surveyed[] => {
      return indexed<MethodFact | NamespaceFact>(kind, name).map((each) => new SurveyedStatement(each, assignmentOf));
    });
  const subclassesOf = statements('subclass');
  const filesIn = (folder: string): ProjectFile[] => codebase.filesMatching(`${folder}/`, () => true);
  return {
    root: codebase.root,
    optionFiles,
    pathsIn: (folder) => filesIn(folder).map(({ path }) => path),
    calls: settings('call'),
    callsOn: settings('setting'),
    subclassesOf(path) {
      askedSuperclasses.add(path);
      return subclassesOf(path);
    },
    definitionsOf: statements('def'),
    opens: (namespace, folder) => filesIn(folder).some((file) => topLevelNames(file).includes(namespace)),
    mentions: (constant, path) => !!codebase.fileAt(path)?.mentions(constant),
    lockedVersion: (gem) => gems?.find(({ name }) => name === gem)?.version,
  };
}

/** Most statements are never asked about, so nothing is worked out ahead. */
class SurveyedStatement<Fact extends CallStatement | MethodFact | NamespaceFact> implements Surveyed {
  readonly path: string;
  private readonly file: ProjectFile;
  readonly gem: string | undefined;
  private chain: Chain | undefined;

  constructor(
    private readonly indexed: IndexedStatement<Fact>,
    private readonly assignmentOf: AssignmentFinder,
  ) {
    this.file = indexed.file;
    this.path = this.file.path;
    this.gem = this.file.gem;
  }

  get offset(): number {
    return this.fact.start;
  }

  protected get fact(): Fact {
    return this.indexed.fact;
  }

  get namespace(): string {
    const { fact, file } = this;
    return writtenNamespaces(file.scopes.get(fact.is === 'class' ? fact.id : fact.scope)).join('::');
  }

  get receiver(): Chain {
    return (this.chain ??= this.chainOf((this.fact as Partial<CallStatement>).receiver));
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
      const [keys, items] = [patternsOf(key, table.scope), patternsOf(item, table.scope)];
      // In a loop over names, each turn gives a key and its value.
      const isPaired = keys.length === items.length;
      return keys.map((text, index): [string, string] => [text, isPaired ? items[index]! : UNKNOWN_TEXT]);
    });
  }

  texts(values: readonly (Value | undefined)[], folderOf?: (call: Chain) => string | undefined): string[] {
    const withFolders = (value: Value): Value => {
      const folder = value.is === 'call' ? folderOf?.(this.chainOf(value)) : undefined;
      if (folder === undefined) return mapParts(asFileJoin(value), withFolders);
      return { is: 'call', name: 'Pathname', args: [{ is: 'string', text: folder }], start: 0, end: 0 };
    };
    return values.flatMap((value) => {
      const items = value?.is === 'parameter' ? alternativesOf(value, this.scope) : [{ value, scope: this.scope }];
      return items.flatMap((item) => patternsOf(item.value && withFolders(item.value), item.scope));
    });
  }
}

/** `folder.join("name")` ends in that name, whatever the folder is. */
function asFileJoin(value: Value): Value {
  if (value.is !== 'call' || value.name !== 'join' || !value.receiver || spells(value.receiver, 'File')) return value;
  const isGivenName = /\w/.test(literalText(value.args.at(-1)) ?? '');
  return isGivenName ? { ...value, receiver: undefined, args: [value.receiver, ...value.args] } : value;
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

function remembering<Result>(compute: (name: string) => Result): (name: string) => Result {
  const results = new Map<string, Result>();
  return (name) => results.get(name) ?? results.set(name, compute(name)).get(name)!;
}
