import type { ProjectInput } from '../../facts/project-input.ts';
import { FRAMEWORK_NAMES, isFrameworkFile } from '../../libraries/conventions.ts';
import { builtins } from '../../libraries/core/builtin-table.ts';
import { RUBY_VERSIONS, type Availability, type VersionSet } from '../../libraries/core/builtin.ts';
import { libraries } from '../../libraries/index.ts';
import { lettersOf } from '../../libraries/inflection.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Site } from '../scopes/scope.ts';

const SUPPLIERS = libraries.flatMap(({ supplies }) => supplies ?? []);
const NATIVE_FEATURE = /\.(?:so|bundle|jar)$|(?:^|[/_])c?(?:ext|native)$|^(\w+)\/(?:.*\/)?\1$/;
const MANIFEST = /\/(?:Gemfile|gems\.rb|[^/]+\.gemspec)$/;

/** What the project loads from outside its indexed files: the standard library, and gems that cannot be read. */
export class Dependencies {
  readonly targetVersions: VersionSet;
  /** Whether the project has a Gemfile, a gemspec or a lock. */
  readonly areDeclared: boolean;
  private readonly requires = new Map<string, Site[]>();
  private readonly sharedFeatures = new Map<string, boolean>();
  /** In `lettersOf` form. */
  private readonly unreadNames = new Set<string>();
  private readonly sharedNames = new Set<string>();
  private readonly nativeGems: ReadonlySet<string>;
  private readonly hasUnlockedManifest: boolean;
  private hasUnreadCode: boolean;
  private hasUnlistedGems: boolean;

  constructor({ targetRuby, gems: locked, unreadPaths, files }: ProjectInput, needsFramework: boolean) {
    const gems = locked ?? [];
    const version = RUBY_VERSIONS.findIndex((each) => each === targetRuby);
    this.targetVersions = version < 0 ? 2 ** RUBY_VERSIONS.length - 1 : 1 << version;
    const missing = gems.filter(({ status }) => status === 'missing');
    const lacksFramework = needsFramework && !files.some(({ path }) => isFrameworkFile(path));
    this.nativeGems = new Set(gems.filter(({ status }) => status === 'native').map(({ name }) => name));
    this.areDeclared = gems.length > 0 || files.some(({ path, gem }) => gem === undefined && MANIFEST.test(path));
    this.hasUnlockedManifest = this.areDeclared && !locked;
    this.hasUnlistedGems = lacksFramework || missing.length > 0 || unreadPaths.length > 0;
    this.hasUnreadCode = this.hasUnlistedGems || gems.some(({ status }) => status !== 'indexed');
    for (const { name } of missing) this.addUnread(name);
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
    if (how.isRelative || feature.startsWith('/') || feature.startsWith('.')) return;
    this.addUnread(head);
    if (isLibrary && scope.timing === 'load' && !how.isLazy) this.sharedNames.add(lettersOf(head));
    this.hasUnlistedGems ||= this.hasUnlockedManifest && file.gem === undefined;
  }

  /** Whether a gem that is not indexed is named like this top-level constant. */
  maySupply(name: string): boolean {
    return this.unreadNames.size > 0 && this.unreadNames.has(lettersOf(name));
  }

  /** Whether a library cannot load without unread files under this name, as when gems share a namespace. */
  surelyShare(name: string): boolean {
    return this.sharedNames.has(lettersOf(name));
  }

  isNative(file: ProjectFile): boolean {
    return file.gem === undefined ? file.role === 'library' && !!file.unit?.isNative : this.nativeGems.has(file.gem);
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
      parts.filter((part) => !/^(?:ruby|rails)$/.test(part)).join(''),
    ]) {
      this.unreadNames.add(lettersOf(spelling));
    }
  }
}
