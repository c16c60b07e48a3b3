import { lettersOf } from '../../../libraries/words/inflection.ts';
import { partsOf } from '../../../libraries/words/word-forms.ts';
import { isCommonConstantName, isInOtherRelease } from '../../../libraries/conventions.ts';
import { mayComeWithRuby, mayDependOnPlatform } from '../../../libraries/ruby/platforms.ts';
import { isNotRunHere, isRunByFramework, opensOwnLibrary, SET_BY_TASKS } from '../../../libraries/run-files.ts';
import type { Definition, Namespace } from '../../graph/namespace.ts';
import { nestingOf } from '../../inference/contexts.ts';
import type { Dependencies } from '../../loading/dependencies.ts';
import { loadingFiles, reach } from '../../loading/load-graph.ts';
import { certain } from '../../lookup/answer.ts';
import type { Constant } from '../../lookup/own-constant.ts';
import { hasOwnFile, isComplete, isInOwnFile, namesItsLibrary } from '../../lookup/own-files.ts';
import { builtinPresence } from '../../lookup/presence.ts';
import { programOf, projectOf } from '../../lookup/project.ts';
import { allFilesUsing, gemFilesUsing, ownFilesUsing } from '../../lookup/users.ts';
import type { Codebase } from '../../scopes/codebase.ts';
import { isTest } from '../../scopes/layout.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Site } from '../../scopes/scope.ts';
import { isOnlyInTests } from '../absence/lineage.ts';
import { sharesWordWithMissingGem } from '../missing-gems.ts';
import { hasSegment, ownFilesMentioning } from '../references.ts';
import { mayMeanOneFurtherOut } from '../shadowing.ts';
import { tablesSearched, type FailedLookup } from './failed-lookups.ts';
import { mayBeGenerated, mayBeRegisteredController, mayBeSetForApplication } from './generated-constants.ts';
import { nearestConstantTo } from './nearest-constant.ts';
import { hasUnreadPlugin, mayBeInMissingSettings } from './unread-requires.ts';

/** Whether nothing out of sight could define the name that a lookup finds absent. */
export function isLookupComplete(failure: FailedLookup): boolean {
  const { site, steps, isAbsent } = failure;
  const { name, within } = steps.at(-1)!;
  const { file } = site.scope;
  const { graph } = projectOf(file);
  if (
    !(isAbsent === 'surely' || isSlipInInstalledGem(failure)) ||
    isNotRunHere(file.path.slice(file.codebase.root.length))
  )
    return false;
  // A name that is a slip away from one in reach is no stranger's.
  const isSlip = (): boolean => !!nearestConstantTo(failure)?.[mayHaveHost(file) ? 'isPlainSlip' : 'isSlip'];
  if (mayStartAtTopLevel(failure) || mayMixInOuterNamesake(failure)) return false;
  if (wasTakenOutOfFramework(failure)) return true;
  if (mayBeRegisteredController(name, file) || (mayBeGenerated(name, file) && !isSlip())) return false;
  if (within && within !== graph.object) return isNamespaceComplete(within, name, file, isSlip);
  if (file.role === 'task' && SET_BY_TASKS.has(name)) return false;
  // A few missing gems are taken to define names like their own, and not like those that are in reach.
  const isNear = (): boolean => (mayHaveHost(file) ? isSlip() : !!nearestConstantTo(failure)?.isOneEditAway);
  const isRead = isReadEnough(file, () => isNear() || isNoMissingGems(name, file));
  if (!(isRead || isErrorOfItsNamespace(name, site)) || mayComeWithRuby(name)) return false;
  if (mayBeInMissingSettings(name, projectOf(file)) && !isSlip()) return false;
  return !mayBeCompiled(name, file) && !isOptionalLibrary(name, site);
}

/** What an installed gem compiles or computes is no plain slip of a name in reach, unless some gem uses it. */
function isSlipInInstalledGem(failure: FailedLookup): boolean {
  const { name } = failure.steps.at(-1)!;
  const project = projectOf(failure.site.scope.file);
  const { dependencies } = project;
  if (failure.isAbsent !== 'if-trusted' || !dependencies.areMostlyRead || name === name.toUpperCase()) return false;
  const isUsed = (): boolean => gemFilesUsing([name], project).some((file) => hasSegment(file, name));
  return !!nearestConstantTo(failure)?.isPlainSlip && !isUsed();
}

/** Whether an application or a tool that is not in the project may load the file, and lend it names. */
export function mayHaveHost(file: ProjectFile): boolean {
  const { autoloaded, dependencies, codebase } = projectOf(file);
  if (autoloaded.hasUnreadHost(file) || file.loadsUnread || file.firstUnknownLoad !== undefined) return true;
  const path = file.path.slice(codebase.root.length);
  const loaders = [...reach([file], loadingFiles)];
  if (!dependencies.isLockedFor(file)) return dependencies.areDeclared || !loaders.some(isProgramStart);
  if (isTest(file)) return false;
  const isPackaged = file.role === 'library' && !!file.unit && hasGemspec(file.unit.folder, codebase);
  if (isPackaged) return true;
  return !isRunByFramework(path) && file.role !== 'task' && !loaders.some((each) => startsHere(each, codebase));
}

/** Until `Shop::Rails` has loaded, `Rails::Engine` in `Shop` means a gem's. */
function mayStartAtTopLevel({ site, steps: [first, second] }: FailedLookup): boolean {
  const { dependencies } = projectOf(site.scope.file);
  const { name, within, answer } = first!;
  if (!second || within) return false;
  if (hidesHosts(certain(answer), site)) return true;
  if (!(dependencies.maySupply(name) || isCommonConstantName(name))) return false;
  return mayMeanOneFurtherOut(certain(answer), site);
}

/** `include Sdk::Orders` in `Shop` means `Shop::Sdk::Orders` only if some file that defines that one is loaded. */
function mayMixInOuterNamesake(failure: FailedLookup): boolean {
  const { graph } = projectOf(failure.site.scope.file);
  const holders = graph.constantsNamed.get(failure.steps.at(-1)!.name)?.map(({ owner }) => owner.name) ?? [];
  const hidesHolder = ({ name, mixedInto, definitions }: Namespace): boolean =>
    mixedInto.length > 0 &&
    holders.some((holder) => name.endsWith(`::${holder}`)) &&
    definitions.every(({ scope }) => scope.file.loadedBy.length === 0);
  return holders.length > 0 && tablesSearched(failure).some(hidesHolder);
}

/** An engine's patches often lie in a namespace like its host's, which loads when the host says. */
function hidesHosts(nearer: Constant | undefined, { scope: { file } }: Site): boolean {
  const { autoloaded, graph } = projectOf(file);
  return (
    !!nearer &&
    nearer.owner !== graph.object &&
    autoloaded.hasUnreadHost(file) &&
    graph.object.constants.has(nearer.name)
  );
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

function isNamespaceComplete(within: Namespace, name: string, file: ProjectFile, isSlip: () => boolean): boolean {
  const project = projectOf(file);
  const { dependencies } = project;
  const { subject } = within;
  if (subject.builtin && (builtinPresence(subject, programOf(file)) !== 'never' || !hasOwnFile(subject, project))) {
    // The tables show one platform, and few of the files that add to a library's namespace.
    const isListed = subject.builtin.constants.has(name);
    return (
      !isListed &&
      !mayDependOnPlatform(subject.name, name) &&
      (!dependencies.areOpen || dependencies.areMostlyRead) &&
      isSlip()
    );
  }
  // A test may stand in for a library with a few lines of its own.
  if (mayBeHosts(subject, file) || (!isTest(file) && isOnlyInTests(subject))) return false;
  if (isNamedAfterItsPlace(subject, name, file)) return true;
  if (mayBeSetForApplication(subject, name, file)) return false;
  const [root = ''] = subject.name.split('::');
  const isOwn = subject.definitions.every(({ scope }) => scope.file.gem === undefined);
  const isNoPlugins = (): boolean =>
    isSlip() ||
    (!mayHaveHost(file) && !sharesWordWithMissingGem(`${root}::${name}`, project) && !isNamedElsewhere(name, file));
  if (!isOwn) return isReadEnough(file, isNoPlugins) && !dependencies.maySupply(root + name);
  // Gems add modules of their own to the framework's classes.
  if (dependencies.areOpen && subject.inheritances.length > 0 && isNamedLikeAMixin(name, dependencies)) return false;
  const isShared =
    dependencies.surelyShare(root) ||
    hasUnreadPlugin(root, file, project) ||
    dependencies.mayBeNamedAfter(root) ||
    dependencies.maySupply(root + name);
  const mayBeExtended =
    mayHaveHost(file) &&
    (!startsInProject(subject) || isAnotherLibrarys(subject, file) || isPluginsName(root + name, file));
  return !(isShared || mayBeExtended) || isSlip();
}

/** A name that several files count on is more likely one that a missing gem adds. */
function isNamedElsewhere(name: string, file: ProjectFile): boolean {
  return ownFilesUsing([name], projectOf(file)).some((other) => other !== file && hasSegment(other, name));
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

/** A gem's top-level name is a single word or has a word of the gem's own name, and its users name it more than once. */
function isNoMissingGems(name: string, file: ProjectFile): boolean {
  const project = projectOf(file);
  const isCompound = partsOf(name).length > 1 && name !== name.toUpperCase();
  if (!isCompound || mayHaveHost(file) || file.path.includes('/config/') || sharesWordWithMissingGem(name, project))
    return false;
  // A file in a folder with a gem's name overrides one of that gem's, and knows what it works with.
  const folders = file.path.slice(file.codebase.root.length).split('/').slice(0, -1);
  if (folders.some((folder) => project.dependencies.lacksGemNamed(folder))) return false;
  return ownFilesMentioning(name, project).every((each) => each === file);
}

/** `PduError` in `Ldap::Pdu` is that library's own, though no lock says what else it runs with. */
function isErrorOfItsNamespace(name: string, { scope }: Site): boolean {
  const { dependencies } = projectOf(scope.file);
  const words = partsOf(name).slice(0, -1);
  const own = partsOf(nestingOf(scope)[0]?.subject.name ?? '');
  const isOwnWord = (word: string): boolean => own.includes(word) && !dependencies.maySupply(word);
  return /(?:Error|Exception)$/.test(name) && words.length > 0 && words.every(isOwnWord) && !isCommonConstantName(name);
}

/** Whether a branch names what gems, too, can work with and nothing defines, as with one of several queue backends. */
function isOptionalLibrary(name: string, { scope }: Site): boolean {
  const project = projectOf(scope.file);
  const isOwn = project.graph.constantsNamed.get(name)?.some((entry) => entry.scope.file.gem === undefined);
  if (isOwn || !scope.closest(({ fact }) => fact.is === 'branch' && !fact.isRescueList)) return false;
  return gemFilesUsing([name], project).some((file) => file.mentions(name) && namesAtTopLevel(name, file));
}

/** And not only a namesake inside the gem, as its adapter for that library is. */
function namesAtTopLevel(name: string, file: ProjectFile): boolean {
  if (!projectOf(file).graph.constantsNamed.has(name)) return true;
  return file.uses().references.some(({ path }) => `${path}::`.startsWith(`::${name}::`));
}

/** Compiled code defines names like its gem's, and those that the gem's Ruby uses and no Ruby defines. */
function mayBeCompiled(name: string, file: ProjectFile): boolean {
  const project = projectOf(file);
  const { dependencies, graph } = project;
  if (dependencies.isNative(file) || dependencies.mayBeNamedAfter(name)) return true;
  if (graph.constantsNamed.has(name)) return false;
  return allFilesUsing([name], project).some((each) => dependencies.isNative(each) && each.mentions(name));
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
