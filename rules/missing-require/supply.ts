import { literalText, spells } from '../../src/facts/value.ts';
import { builtins } from '../../src/libraries/core/builtin-table.ts';
import type { VersionSet } from '../../src/libraries/core/builtin.ts';
import {
  bootsApplication,
  featuresBefore,
  isFrameworkClass,
  isFrameworkFeature,
} from '../../src/libraries/frameworks.ts';
import type { StandardConstant } from '../../src/libraries/ruby/standard-constants.ts';
import { isProbed, projectOf, type Load, type ProjectFile, type Site } from '../../src/model/index.ts';
import { autoloadedBy, isEager, requiresIn } from './loads.ts';

/** Unrelated libraries lie side by side in these. */
const SHARED_FOLDERS = new Set(['net', 'win32']);

/** The places that make one name exist, and the files that lead to them as they load. */
export class Supply {
  private readonly sites = new Map<ProjectFile, readonly Site[]>();
  private readonly settled = new Map<ProjectFile, boolean>();

  constructor(
    private readonly findSites: (file: ProjectFile) => readonly Site[],
    readonly follows: (load: Load) => boolean,
    /** Whether it can come with an autoloaded superclass or mixin. */
    readonly followsAutoloads = true,
  ) {}

  sitesIn(file: ProjectFile): readonly Site[] {
    if (!this.sites.has(file)) this.sites.set(file, this.findSites(file));
    return this.sites.get(file)!;
  }

  /** The same places, with nothing followed to reach them. */
  get direct(): Supply {
    return new Supply(
      (file) => this.sitesIn(file),
      () => false,
      false,
    );
  }

  comesWith(start: ProjectFile): boolean {
    const { settled } = this;
    const known = settled.get(start);
    if (known !== undefined) return known;
    const files = new Set([start]);
    for (const file of files) {
      if (settled.get(file) === false) continue;
      if (settled.get(file) || this.sitesIn(file).some(({ scope }) => scope.timing !== 'later')) {
        settled.set(start, true);
        return true;
      }
      for (const load of file.loads) if (isEager(load) && this.follows(load)) files.add(load.to);
      for (const other of this.followsAutoloads ? autoloadedBy(file) : []) files.add(other);
    }
    for (const file of files) settled.set(file, false);
    return false;
  }
}

/** `definitions` are those of an installed copy of the library, which a `require` then finds in place of Ruby's. */
export function standardSupply(constant: StandardConstant, versions: VersionSet, definitions: readonly Site[]): Supply {
  const isListed = (feature: string): boolean => (versions & ~(constant.features.get(feature) ?? 0)) === 0;
  const brings = (feature: string): boolean => {
    if (isListed(feature)) return true;
    const known = builtins.feature(feature);
    if (known) return known.loads.some(isListed);
    // A file that the tables leave out, such as `uri/generic` or `rspec/core`, counts as its library.
    const folder = feature.replace(/\/[^/]*$/, '');
    return (
      folder !== feature &&
      (brings(folder) || (constant.feature.startsWith(`${folder}/`) && !SHARED_FOLDERS.has(folder)))
    );
  };
  const sitesIn = (file: ProjectFile): Site[] => [
    ...(featuresBefore(file.path).some(brings) ? [startOf(file)] : []),
    ...requiresIn(file).filter((each) => brings(each.feature) && !isGemsFallback(each)),
    ...definitions.filter(({ scope }) => scope.file === file),
  ];
  return new Supply(sitesIn, (load) => !findsCopyOfStandardLibrary(load));
}

export function definitionSupply(definitions: readonly Site[]): Supply {
  const sitesIn = (file: ProjectFile): Site[] => definitions.filter(({ scope }) => scope.table.runBy === file);
  return new Supply(sitesIn, () => true);
}

/** A gem that loads its Railtie only where Rails is defined has no framework of its own. */
export function frameworkSupply(): Supply {
  return new Supply(
    frameworkSitesIn,
    ({ when, to }) => to.gem === undefined && (when === 'sure' || bootsApplication(to.path)),
    false,
  );
}

function frameworkSitesIn(file: ProjectFile): Site[] {
  const { codebase } = projectOf(file);
  const requires = requiresIn(file).filter(({ feature }) => isFrameworkFeature(feature));
  // In a framework's own repository, its files show what it loads.
  const isOwn = ({ at }: Site): boolean =>
    file.loads.some(
      ({ call, to }) =>
        call?.start === at.start && to.path.startsWith(`${codebase.root}/`) && !to.path.includes('/gems/'),
    );
  const statements = file.outline.statements.filter((each) => {
    if (each.is === 'call') return each.name === 'require' && spells(each.receiver, 'Bundler');
    return each.is === 'class' && each.superclass?.is === 'constant' && isFrameworkClass(each.superclass.path);
  });
  const sites = [...requires.filter((each) => !isOwn(each)), ...statements.map((each) => file.siteOf(each))];
  return sites.filter(({ scope }) => scope.timing === 'load');
}

/** What `json` loads has changed from release to release, so the table speaks for it, and not the copy at hand. */
function findsCopyOfStandardLibrary({ to, call }: Load): boolean {
  const feature = to.gem !== undefined && call?.name === 'require' ? literalText(call.args[0]) : undefined;
  const known = feature === undefined ? undefined : builtins.feature(feature);
  return !!known && known.gem === undefined;
}

/** What a gem requires only on some platforms, or after a failure, is nothing to rely on. */
function isGemsFallback(site: Site): boolean {
  const { scope } = site;
  return (
    scope.file.gem !== undefined && !!scope.closest(({ fact }) => fact.is === 'branch') && !isProbed(site, 'constant')
  );
}

function startOf(file: ProjectFile): Site {
  return { scope: file.scopes.top, at: { start: 0, end: 0 } };
}
