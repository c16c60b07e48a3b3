import { posix } from 'node:path';
import type { CallStatement } from '../../src/facts/file-facts.ts';
import { isComputed } from '../../src/facts/name-pattern.ts';
import { literalText } from '../../src/facts/value.ts';
import { lettersOf } from '../../src/libraries/words/inflection.ts';
import {
  documentOf,
  featuresRequestedBy,
  isForeign,
  isNative,
  isRescued,
  isWritten,
  likely,
  lookupConstant,
  lookupMethod,
  lookupPath,
  namespaceHeldBy,
  nestingOf,
  programOf,
  projectOf,
  receiverOfCall,
  type ConstantEntry,
  type Namespace,
  type ProjectFile,
  type Site,
} from '../../src/model/index.ts';
import { missingDefinition, mayDefine, vantageAfter, type MissingDefinition } from './missing-definitions.ts';

/** What `autoload` is given in place of a plain name. */
export interface WrongName {
  readonly path: string;
  readonly is: 'constant' | 'path' | 'lowercase';
}

export interface MissingFile {
  readonly owner: Namespace;
  readonly name: string;
  readonly feature: string;
}

const DERIVES_PATHS = 'ActiveSupport::Autoload';
const AUTOLOAD_OWNERS = ['Module', 'Kernel', DERIVES_PATHS];

export function wrongNameIn(call: CallStatement, file: ProjectFile): WrongName | undefined {
  const wrong = wrongName(call, file.siteOf(call));
  return wrong && isUnguardedAutoload(call, file) ? wrong : undefined;
}

export function brokenByCall(call: CallStatement, file: ProjectFile): MissingDefinition | undefined {
  const [load, moreFiles] = file.loads.filter((each) => each.call === call);
  const [entry, moreNames] = documentOf(file).constants.filter(({ at, is }) => at === call && is === 'autoload');
  if (!entry || !load || moreNames || moreFiles || load.to.gem !== undefined) return undefined;
  const { owner, name } = entry;
  if (owner.form !== 'named' || mayDefine(load.to, owner, name)) return undefined;
  if (mayDefine(load.to, projectOf(file).graph.object, name)) return undefined;
  if (isFoundFurtherOut(entry, load.to)) return undefined;
  // A file that the project loads anyway may define the constant first, and leave the autoload unused.
  const isLoadedAnyway = (other: ProjectFile): boolean =>
    other === file || other.loadedBy.some(({ when }) => when !== 'lazy');
  const isMissing = lookupConstant(name, [owner], vantageAfter(load.to, isLoadedAnyway)).is === 'absent';
  return isMissing && isUnguardedAutoload(call, file) ? missingDefinition(load.to, owner, name) : undefined;
}

/** The file that ActiveSupport derives for `autoload :Name`, where the project's own folder for it has none. */
export function missingFileOf(call: CallStatement, file: ProjectFile): MissingFile | undefined {
  if (call.args.length !== 1 || !file.unit || file.loads.some((load) => load.call === call)) return undefined;
  const [entry, moreNames] = documentOf(file).constants.filter(({ at, is }) => at === call && is === 'autoload');
  const [feature] = entry && !moreNames ? featuresRequestedBy(call, entry.scope) : [];
  if (!entry?.isCertain || feature === undefined || isComputed(feature)) return undefined;
  const { owner, name } = entry;
  const project = projectOf(file);
  const folder = `${file.unit.folder}/lib/${posix.dirname(feature)}/`;
  const isOwn = file.codebase.filesMatching(folder, () => true).length > 0 && !isNative(owner, project);
  // Gems that share a namespace put their files in one another's folders.
  if (!isOwn || isForeign(owner, project) || owner.constants.get(name)?.some(isWritten)) return undefined;
  // An acronym moves the underscores.
  const ending = `/${lettersOf(feature)}.rb`;
  if (file.codebase.files.some(({ path }) => lettersOf(path).endsWith(ending))) return undefined;
  return isUnguardedAutoload(call, file, [DERIVES_PATHS]) ? { owner, name, feature } : undefined;
}

/** After a failed autoload, the lookup of a bare name goes on to the scopes further out. That of a path does not. */
function isFoundFurtherOut({ scope, owner, name }: ConstantEntry, target: ProjectFile): boolean {
  if (!nestingOf(scope).some((outer) => outer !== owner && mayDefine(target, outer, name))) return false;
  const ending = `${owner.lastName}::${name}`;
  const starts = owner.name.split('::');
  const mayName = (file: ProjectFile): boolean => starts.some((start) => file.mentions(start));
  return !target.codebase.ownFiles.some(
    (file) => mayName(file) && file.uses().references.some(({ path }) => path.includes(ending)),
  );
}

function wrongName({ args: [name] }: CallStatement, { scope }: Site): WrongName | undefined {
  if (name?.is !== 'constant') {
    const path = literalText(name);
    if (path?.includes('::')) return { path, is: 'path' };
    return path !== undefined && /^[a-z]\w*$/.test(path) ? { path, is: 'lowercase' } : undefined;
  }
  // The call itself counts as a computed name, which must not make its own argument unknown.
  const program = programOf(scope.file);
  const answer = lookupPath(name.path, nestingOf(scope), { program, ignoresGaps: true });
  const module = answer.is === 'found' ? namespaceHeldBy(answer.result, program) : undefined;
  return module && module.form !== 'placeholder' ? { path: name.path, is: 'constant' } : undefined;
}

/** Ruby's or ActiveSupport's, and no method of the project's by that name. */
function isUnguardedAutoload(call: CallStatement, file: ProjectFile, owners = AUTOLOAD_OWNERS): boolean {
  const site = file.siteOf(call);
  const type = receiverOfCall(call, site.scope)?.type;
  const method = type && likely(lookupMethod(type, 'autoload', { program: programOf(file) }));
  return !!method && owners.includes(method.owner.subject.name) && !isRescued(site, 'NameError', 'TypeError');
}
