import type { BundleFolder, ProjectInput, SourceFile } from '../../facts/project-input.ts';
import { literalText } from '../../facts/value.ts';
import { FRAMEWORK_GEMS, FRAMEWORK_NAMES, GEM_NAME_FILLERS, isFrameworkFile } from '../../libraries/conventions.ts';
import { builtins } from '../../libraries/core/builtin-table.ts';
import { RUBY_VERSIONS, type Availability, type VersionSet } from '../../libraries/core/builtin.ts';
import { libraries } from '../../libraries/index.ts';
import { GEM_CALL, isManifest } from '../../libraries/manifests.ts';
import { lettersOf } from '../../libraries/words/inflection.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Site } from '../scopes/scope.ts';

const SUPPLIERS = libraries.flatMap(({ supplies }) => supplies ?? []);
const NATIVE_FEATURE = /\.(?:so|bundle|jar)$|(?:^|[/_])c?(?:ext|native)$|^(\w+)\/(?:.*\/)?\1$/;
const MAX_MISSING_SHARE = 0.1;

/** What the project loads from outside its indexed files: the standard library, and gems that cannot be read. */
export class Dependencies {
  readonly targetVersions: VersionSet;
  /** Whether the project has a Gemfile, a gemspec or a lock. */
  readonly areDeclared: boolean;
  /** Whether the bundle is installed, but for a few gems, such as those from git or for another platform. */
  readonly areMostlyRead: boolean;
  readonly usesFramework: boolean;
  /** As locked. */
  readonly frameworkVersion: string | undefined;
  private readonly requires = new Map<string, Site[]>();
  private readonly sharedFeatures = new Map<string, boolean>();
  /** In `lettersOf` form. */
  private readonly unreadNames = new Set<string>();
  private readonly missingFiles = new Set<string>();
  private readonly pluggedNames = new Set<string>();
  private readonly sharedNames = new Set<string>();
  private readonly nativeGems: ReadonlySet<string>;
  private readonly hasUnlockedManifest: boolean;
  private readonly missingGems: readonly string[];
  private readonly missingFirstWords: ReadonlySet<string>;
  private readonly bundles: readonly BundleFolder[];
  private readonly isLocked: boolean;
  private hasUnreadRequires = false;
  private hasUnreadCode: boolean;
  private hasUnlistedGems: boolean;

  constructor({ targetRuby, gems: locked, bundles = [], unreadPaths, files }: ProjectInput, needsFramework: boolean) {
    const gems = locked ?? [];
    const version = RUBY_VERSIONS.findIndex((each) => each === targetRuby);
    this.targetVersions = version < 0 ? 2 ** RUBY_VERSIONS.length - 1 : 1 << version;
    const missing = gems.filter(({ status, name }) => status === 'missing' && !comesWithRuby(name));
    const lacksFramework = needsFramework && !files.some(({ path }) => isFrameworkFile(path));
    this.nativeGems = new Set(gems.filter(({ status }) => status === 'native').map(({ name }) => name));
    this.areDeclared = gems.length > 0 || files.some(({ path, gem }) => gem === undefined && isManifest(path));
    this.usesFramework = needsFramework || gems.some(({ name }) => FRAMEWORK_GEMS.has(name));
    this.frameworkVersion = gems.find(({ name }) => FRAMEWORK_GEMS.has(name))?.version;
    this.missingGems = missing.map(({ name }) => lettersOf(name));
    this.missingFirstWords = new Set(missing.map(({ name }) => name.split(/[-_]/, 1)[0]!));
    this.bundles = bundles;
    const lacksFew = gems.length > 0 && missing.length <= gems.length * MAX_MISSING_SHARE;
    this.areMostlyRead = lacksFew && !lacksFramework && unreadPaths.length === 0;
    this.isLocked = gems.length > 0;
    this.hasUnlockedManifest = this.areDeclared && !locked;
    this.hasUnlistedGems = lacksFramework || missing.length > 0 || unreadPaths.length > 0;
    this.hasUnreadCode = this.hasUnlistedGems || gems.some(({ status }) => status !== 'indexed');
    for (const { name } of missing) this.addUnread(name);
    const lockedNames = new Set(gems.map(({ name }) => name));
    for (const name of this.isLocked ? gemsNamedIn(files) : []) if (!lockedNames.has(name)) this.addUnread(name);
    for (const path of unreadPaths) this.addUnread(path.replace(/^.*\/|\.rb$/g, ''));
    for (const name of lacksFramework ? FRAMEWORK_NAMES : []) this.unreadNames.add(lettersOf(name));
  }

  /** Whether some code that the project loads is not indexed, and so may load or define anything. */
  get areUnknown(): boolean {
    return this.hasUnreadCode;
  }

  /** Whether there are gems whose top-level names cannot be told from any `require`. */
  get areOpen(): boolean {
    return this.hasUnlistedGems;
  }

  /** Whether all the Ruby that the project can load has been read: its locked gems, or else all that it requires. */
  get areRead(): boolean {
    return !this.hasUnlistedGems && (this.isLocked || !this.hasUnreadRequires);
  }

  /** Whether a lock lists the gems that the file runs with. */
  isLockedFor({ path }: ProjectFile): boolean {
    const bundle = this.bundles.findLast(({ folder }) => path.startsWith(`${folder}/`));
    return bundle ? bundle.gems !== undefined : this.isLocked;
  }

  /** Records a `require` that names no indexed file. */
  noteRequire(text: string, site: Site, how: { isRelative: boolean; isLazy: boolean }): void {
    const { scope } = site;
    const { file } = scope;
    const feature = text.replace(/\.(?:rb|so)$/, '');
    const known = how.isRelative ? undefined : builtins.feature(feature);
    const [head = ''] = feature.split('/');
    const supplier = SUPPLIERS.find(({ features }) => features.includes(head));
    for (const name of supplier?.names ?? []) this.unreadNames.add(lettersOf(name));
    for (const each of (known ?? builtins.feature(head))?.loads ?? []) {
      if (!known && !supplier) break;
      if (!this.requires.has(each)) this.requires.set(each, []);
      this.requires.get(each)!.push(site);
    }
    if (known || supplier) return;
    this.hasUnreadCode = file.loadsUnread = true;
    const isLibrary = file.role === 'library';
    if (isLibrary && file.unit && NATIVE_FEATURE.test(text.replace(`${file.unit.folder}/lib/`, ''))) {
      const isOwn = how.isRelative || lettersOf(file.path).includes(`/lib/${lettersOf(head)}`);
      file.unit.isNative ||= isOwn;
    }
    const segments = feature.split('/');
    // A plugin's file lies in folders that are named after the namespaces which it adds.
    const named = segments.slice(how.isRelative || head === '' ? -1 : Math.min(1, segments.length - 1));
    if (file.gem === undefined) for (const segment of named) this.missingFiles.add(lettersOf(segment));
    if (how.isRelative || feature.startsWith('/') || feature.startsWith('.')) return;
    // What a locked gem requires and the bundle lacks is optional, compiled, or another locked gem's that is missing.
    if (this.isLocked && file.gem !== undefined && !this.missingGems.some((gem) => gem.includes(lettersOf(head))))
      return;
    this.hasUnreadRequires = true;
    if (head.includes('-')) this.pluggedNames.add(lettersOf(head.split('-')[0]!));
    this.addUnread(head);
    if (isLibrary && scope.timing === 'load' && !how.isLazy) this.sharedNames.add(lettersOf(head));
    this.hasUnlistedGems ||= this.hasUnlockedManifest && file.gem === undefined;
  }

  /** Whether a gem that is not indexed is named like this top-level constant. */
  maySupply(name: string): boolean {
    return this.unreadNames.size > 0 && this.unreadNames.has(lettersOf(name));
  }

  /**
   * Whether the project requires a file or folder of this name that is not there: a plugin's, or one that a build
   * makes.
   */
  lacksFileNamed(name: string): boolean {
    return this.missingFiles.has(lettersOf(name));
  }

  /** Whether an unread gem that is required is named as a plugin of this namespace, as `jekyll-watch` is. */
  hasUnreadPlugin(name: string): boolean {
    return this.pluggedNames.has(lettersOf(name));
  }

  lacksGemNamed(name: string): boolean {
    return this.missingGems.includes(lettersOf(name));
  }

  lacksGemStartingWith(word: string): boolean {
    return this.missingFirstWords.has(word);
  }

  /** Whether a missing or compiled gem has this constant's name within its own, as `rubyzip` has `Zip`. */
  mayBeNamedAfter(name: string): boolean {
    const letters = lettersOf(name);
    const isPart = (gem: string): boolean => [gem, ...gem.split(/[-_]|^ruby/)].map(lettersOf).includes(letters);
    return this.missingGems.some((gem) => gem.includes(letters)) || [...this.nativeGems].some(isPart);
  }

  /** Whether a library cannot load without unread files under this name, as when gems share a namespace. */
  surelyShare(name: string): boolean {
    return this.sharedNames.has(lettersOf(name));
  }

  isNative(file: ProjectFile): boolean {
    return file.gem === undefined ? file.role === 'library' && !!file.unit?.isNative : this.nativeGems.has(file.gem);
  }

  /** Whether it comes only from gems that were read, or that the lock leaves out. */
  lockAccountsFor({ features }: Availability): boolean {
    const isAccountedFor = (gem: string | undefined): boolean => gem !== undefined && !this.lacksGemNamed(gem);
    return (
      this.isLocked && features.length > 0 && features.every((each) => isAccountedFor(builtins.feature(each)?.gem))
    );
  }

  /** The statements that require one of the features, directly or through another. */
  requiresOf({ features }: Availability): Site[] {
    return features.flatMap((feature) => this.requires.get(feature) ?? []);
  }

  isRequired({ features }: Availability, program: { seesSite(site: Site): boolean }): boolean {
    return features.some((feature) => {
      const sites = this.requires.get(feature);
      if (!sites) return false;
      if (!this.sharedFeatures.has(feature))
        this.sharedFeatures.set(
          feature,
          sites.some(({ scope }) => scope.file.isShared),
        );
      return this.sharedFeatures.get(feature) || sites.some((site) => program.seesSite(site));
    });
  }

  private addUnread(name: string): void {
    const parts = name.split(/[-_]/);
    for (const spelling of [
      name,
      name.split('-')[0]!,
      parts.filter((part) => !GEM_NAME_FILLERS.includes(part)).join(''),
    ]) {
      this.unreadNames.add(lettersOf(spelling));
    }
  }
}

/** A Gemfile may name gems for other platforms or settings, which its lock then lacks. */
function gemsNamedIn(files: readonly SourceFile[]): string[] {
  return files
    .filter(({ path, gem }) => gem === undefined && isManifest(path))
    .flatMap(({ outline }) => outline.statements)
    .flatMap((each) => (each.is === 'call' && each.name === GEM_CALL ? (literalText(each.args[0]) ?? []) : []));
}

/** The tables stand in for a locked version of such a gem that is not installed. */
function comesWithRuby(gem: string): boolean {
  const feature = builtins.feature(gem) ?? builtins.feature(gem.replace('-', '/'));
  return feature !== undefined && feature.gem === undefined;
}
