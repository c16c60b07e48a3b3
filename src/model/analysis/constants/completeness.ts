import { lettersOf } from '../../../libraries/words/inflection.ts';
import { isCommonConstantName, isInOtherRelease } from '../../../libraries/conventions.ts';
import { mayComeWithRuby, mayDependOnPlatform } from '../../../libraries/ruby/platforms.ts';
import { GRAMMAR_COMPILERS, isNotRunHere, isRunByFramework, opensOwnLibrary } from '../../../libraries/run-files.ts';
import type { Definition, Namespace } from '../../graph/namespace.ts';
import type { Dependencies } from '../../loading/dependencies.ts';
import { loadingFiles, reach } from '../../loading/load-graph.ts';
import { certain } from '../../lookup/answer.ts';
import { isComplete, isInOwnFile, namesItsLibrary } from '../../lookup/own-files.ts';
import { builtinPresence } from '../../lookup/presence.ts';
import { programOf, projectOf } from '../../lookup/project.ts';
import type { Codebase } from '../../scopes/codebase.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Site } from '../../scopes/scope.ts';
import { mayMeanOneFurtherOut } from '../shadowing.ts';
import { tablesSearched, type FailedLookup } from './failed-lookups.ts';
import { nearestConstantTo } from './nearest-constant.ts';

/** Whether nothing out of sight could define the name that a lookup finds absent. */
export function isLookupComplete(failure: FailedLookup): boolean {
  const { site, steps, isAbsent } = failure;
  const { name, within } = steps.at(-1)!;
  const { file } = site.scope;
  const { graph } = projectOf(file);
  if (isAbsent !== 'surely' || isNotRunHere(file.path.slice(file.codebase.root.length))) return false;
  // A name that is a slip away from one in reach is no stranger's.
  const isSlip = (): boolean => !!nearestConstantTo(failure)?.[mayHaveHost(file) ? 'isPlainSlip' : 'isSlip'];
  if (mayStartAtTopLevel(failure)) return false;
  if (wasTakenOutOfFramework(failure)) return true;
  if (mayBeGenerated(name, file) && !isSlip()) return false;
  if (within && within !== graph.object) return isNamespaceComplete(within, name, file, isSlip);
  // A few missing gems are taken to define names like their own, and not like those that are in reach.
  const isNear = (): boolean => (mayHaveHost(file) ? isSlip() : !!nearestConstantTo(failure)?.isOneEditAway);
  if (!isReadEnough(file, isNear) || mayComeWithRuby(name)) return false;
  return !mayBeCompiled(name, file) && !isOptionalLibrary(name, site);
}

/** Whether an application or a tool that is not in the project may load the file, and lend it names. */
export function mayHaveHost(file: ProjectFile): boolean {
  const { autoloaded, dependencies, codebase } = projectOf(file);
  if (autoloaded.hasUnreadHost(file) || file.loadsUnread || file.firstUnknownLoad !== undefined) return true;
  const path = file.path.slice(codebase.root.length);
  const loaders = [...reach([file], loadingFiles)];
  if (!dependencies.isLockedFor(file)) return dependencies.areDeclared || !loaders.some(isProgramStart);
  if (file.role === 'test' || file.role === 'support') return false;
  const isPackaged = file.role === 'library' && !!file.unit && hasGemspec(file.unit.folder, codebase);
  if (isPackaged) return true;
  return !isRunByFramework(path) && file.role !== 'task' && !loaders.some((each) => startsHere(each, codebase));
}

/** Until `Shop::Rails` has loaded, `Rails::Engine` in `Shop` means a gem's. */
function mayStartAtTopLevel({ site, steps: [first, second] }: FailedLookup): boolean {
  const { dependencies } = projectOf(site.scope.file);
  const { name, within, answer } = first!;
  if (!second || within || !(dependencies.maySupply(name) || isCommonConstantName(name))) return false;
  return mayMeanOneFurtherOut(certain(answer), site);
}

/** Whether another release of the framework has the name where the lookup goes, and the installed one does not. */
function wasTakenOutOfFramework(failure: FailedLookup): boolean {
  const { name } = failure.steps.at(-1)!;
  const { file } = failure.site.scope;
  const { dependencies } = projectOf(file);
  if (!dependencies.usesFramework || !dependencies.areMostlyRead || !dependencies.isLockedFor(file)) return false;
  // A gem may support several releases.
  if (file.unit && hasGemspec(file.unit.folder, file.codebase)) return false;
  return tablesSearched(failure).some((table) => isInOtherRelease(table.name, name, dependencies.frameworkVersion));
}

/** Whether a file that is required and not there, or a grammar that is compiled as it loads, may define it. */
function mayBeGenerated(name: string, file: ProjectFile): boolean {
  if (projectOf(file).dependencies.lacksFileNamed(name)) return true;
  const compilesGrammar = (each: ProjectFile): boolean => GRAMMAR_COMPILERS.some((compiler) => each.mentions(compiler));
  const isGrammars = /Grammar|Parser/.test(name);
  return (
    compilesGrammar(file) || (isGrammars && file.codebase.files.some((each) => !each.gem && compilesGrammar(each)))
  );
}

function isNamespaceComplete(within: Namespace, name: string, file: ProjectFile, isSlip: () => boolean): boolean {
  const project = projectOf(file);
  const { dependencies } = project;
  const { subject } = within;
  if (subject.builtin && builtinPresence(subject, programOf(file)) !== 'never') {
    // The tables show one platform, and few of the files that add to a library's namespace.
    const isListed = subject.builtin.constants.has(name);
    return (
      !isListed &&
      !mayDependOnPlatform(subject.name, name) &&
      (!dependencies.areOpen || dependencies.areMostlyRead) &&
      isSlip()
    );
  }
  if (mayBeHosts(subject, file)) return false;
  if (isNamedAfterItsPlace(subject, name, file)) return true;
  const [root = ''] = subject.name.split('::');
  const isOwn = subject.definitions.every(({ scope }) => scope.file.gem === undefined);
  if (!isOwn) return isReadEnough(file, isSlip) && !dependencies.maySupply(root + name);
  // Gems add modules of their own to the framework's classes.
  if (dependencies.areOpen && subject.inheritances.length > 0 && isNamedLikeAMixin(name, dependencies)) return false;
  const isShared =
    dependencies.surelyShare(root) ||
    dependencies.hasUnreadPlugin(root) ||
    dependencies.mayBeNamedAfter(root) ||
    dependencies.maySupply(root + name);
  const mayBeExtended =
    mayHaveHost(file) &&
    (!startsInProject(subject) || isAnotherLibrarys(subject, file) || isPluginsName(root + name, file));
  return !(isShared || mayBeExtended) || isSlip();
}

/** `lib/shop/tax/rate.rb` cannot leave `Shop::Tax` to another gem. Only a host's autoloader could make it. */
function isNamedAfterItsPlace(owner: Namespace, name: string, file: ProjectFile): boolean {
  const { unit, path, codebase } = file;
  const place = lettersOf(`${unit?.folder}/lib/${owner.pathOf(name).replaceAll('::', '/')}`);
  if (!unit || !`${lettersOf(path).replace(/\.rb$/, '')}/`.startsWith(`${place}/`)) return false;
  const isPlugin = projectOf(file).autoloaded.hasUnreadHost(file) || !!codebase.fileAt(`${unit.folder}/init.rb`);
  return !isPlugin && file.loadedBy.some(({ call }) => call);
}

function isNamedLikeAMixin(name: string, dependencies: Dependencies): boolean {
  return name.endsWith('Methods') || dependencies.lacksGemNamed(name);
}

/** One library of a repository may use another with plugins that the other knows nothing of. */
function isAnotherLibrarys({ definitions }: Namespace, { path }: ProjectFile): boolean {
  return definitions.every(({ scope: { file } }) => !!file.unit && !path.startsWith(`${file.unit.folder}/`));
}

/** Whether the namespace may be a host's, of which the project holds only a part. */
export function mayBeHosts({ subject }: Namespace, file: ProjectFile): boolean {
  const isOwn = !subject.builtin && subject.definitions.every(({ scope }) => scope.file.gem === undefined);
  return isOwn && projectOf(file).autoloaded.hasUnreadHost(file) && !startsInProject(subject);
}

/** A plugin also reopens its host's namespaces, which then have no file of their own in it. */
function startsInProject(namespace: Namespace): boolean {
  const { definitions, origin } = namespace;
  const isHome = (each: Definition): boolean =>
    isComplete(each) ||
    isInOwnFile(each) ||
    namesItsLibrary(each) ||
    opensOwnLibrary(each.scope.file.path, namespace.name);
  if (definitions.some(isHome)) return true;
  const isNested = !!origin?.origin && !namespace.builtin;
  return isNested ? startsInProject(origin) : definitions.every(({ scope }) => scope.file.role !== 'library');
}

/** Whether the project declares a gem that is named after the path, as `faraday-retry` is after `Faraday::Retry`. */
function isPluginsName(path: string, { codebase }: ProjectFile): boolean {
  const gem = lettersOf(path);
  const manifests = codebase.filesMatching(`${codebase.root}/`, (path) => /\/(?:Gemfile|[^/]+\.gemspec)$/.test(path));
  return manifests.some((manifest) => manifest.uses().words.map(lettersOf).join('').includes(gem));
}

/** Where a host or a few gems are out of sight, only a slip is proof. */
function isReadEnough(file: ProjectFile, isSlip: () => boolean): boolean {
  const { dependencies } = projectOf(file);
  const isLocked = dependencies.isLockedFor(file);
  if (dependencies.areRead && (isLocked || !dependencies.areUnknown)) return !mayHaveHost(file) || isSlip();
  return isLocked && dependencies.areMostlyRead && isSlip();
}

/** Whether a branch names what gems, too, can work with and nothing defines, as with one of several queue backends. */
function isOptionalLibrary(name: string, { scope }: Site): boolean {
  const { graph, codebase } = projectOf(scope.file);
  if (graph.constantsNamed.has(name) || !scope.closest(({ fact }) => fact.is === 'branch' && !fact.isRescueList))
    return false;
  return codebase.files.some((file) => file.gem !== undefined && file.mentions(name));
}

/** Compiled code defines names like its gem's, and those that the gem's Ruby uses and no Ruby defines. */
function mayBeCompiled(name: string, file: ProjectFile): boolean {
  const { dependencies, codebase, graph } = projectOf(file);
  if (dependencies.isNative(file) || dependencies.mayBeNamedAfter(name)) return true;
  if (graph.constantsNamed.has(name)) return false;
  return codebase.files.some((each) => dependencies.isNative(each) && each.mentions(name));
}

function startsHere(file: ProjectFile, { root }: Codebase): boolean {
  const isSuite = file.role === 'test' || file.role === 'task';
  return isSuite || isProgramStart(file) || isRunByFramework(file.path.slice(root.length));
}

function isProgramStart({ outline, path }: ProjectFile): boolean {
  return outline.hasShebang || /\/(?:main\.rb|config\.ru)$/.test(path);
}

function hasGemspec(folder: string, codebase: Codebase): boolean {
  const isBeside = (path: string): boolean => path.endsWith('.gemspec') && !path.includes('/', folder.length + 1);
  return codebase.filesMatching(`${folder}/`, isBeside).length > 0;
}
