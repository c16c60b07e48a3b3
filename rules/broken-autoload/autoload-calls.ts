import type { CallStatement } from '../../src/facts/file-facts.ts';
import { literalText } from '../../src/facts/value.ts';
import {
  documentOf,
  isRescued,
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
  type ProjectFile,
  type Site,
} from '../../src/model/index.ts';
import { brokenPromise, mayDefine, vantageAfter, type BrokenPromise } from './missing-definitions.ts';

/** What `autoload` is given in place of a plain name. */
export interface WrongName {
  readonly path: string;
  readonly is: 'constant' | 'path' | 'lowercase';
}

const AUTOLOAD_OWNERS = new Set(['Module', 'Kernel', 'ActiveSupport::Autoload']);

export function wrongNameIn(call: CallStatement, file: ProjectFile): WrongName | undefined {
  const wrong = wrongName(call, file.siteOf(call));
  return wrong && isUnguardedAutoload(call, file) ? wrong : undefined;
}

export function brokenByCall(call: CallStatement, file: ProjectFile): BrokenPromise | undefined {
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
  return isMissing && isUnguardedAutoload(call, file) ? brokenPromise(load.to, owner, name) : undefined;
}

/** After a failed autoload, the lookup of a bare name goes on to the scopes further out. That of a path does not. */
function isFoundFurtherOut({ scope, owner, name }: ConstantEntry, target: ProjectFile): boolean {
  if (!nestingOf(scope).some((outer) => outer !== owner && mayDefine(target, outer, name))) return false;
  const ending = `${owner.lastName}::${name}`;
  return !target.codebase.files.some(
    (file) => file.gem === undefined && file.uses().references.some(({ path }) => path.includes(ending)),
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
function isUnguardedAutoload(call: CallStatement, file: ProjectFile): boolean {
  const site = file.siteOf(call);
  const type = receiverOfCall(call, site.scope)?.type;
  const method = type && likely(lookupMethod(type, 'autoload', { program: programOf(file) }));
  return !!method && AUTOLOAD_OWNERS.has(method.owner.subject.name) && !isRescued(site, 'NameError', 'TypeError');
}
