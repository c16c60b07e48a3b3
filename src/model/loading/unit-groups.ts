import { TOP_SCOPE } from '../../facts/scope-fact.ts';
import type { Codebase } from '../scopes/codebase.ts';
import type { Unit } from '../scopes/layout.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { reach } from './load-graph.ts';

/** Gems and applications of one repository that load together. A group is named by one of its units. */
export class UnitGroups {
  private readonly parents = new Map<Unit, Unit>();
  private readonly units: readonly Unit[];

  constructor(private readonly codebase: Codebase) {
    const own = codebase.ownFiles;
    this.units = [...new Set(own.flatMap((file) => unitOf(file) ?? []))];
    if (this.units.length < 2) return;
    for (const file of own) {
      const isEntryPoint = file.role === 'loose' && file.loadedBy.length === 0;
      if (isEntryPoint || file.role === 'library')
        this.join([file, ...filesLoadedBy(file)].flatMap((each) => unitOf(each) ?? []));
    }
    this.joinByBundle();
  }

  of(file: ProjectFile): Unit | undefined {
    const unit = unitOf(file);
    return unit && this.find(unit);
  }

  /** The groups that a test or script belongs to: by its folder, and by what it loads. */
  around(file: ProjectFile, loaded: Iterable<ProjectFile>): Set<Unit> {
    const ownFile = this.units.filter(({ folder }) => file.path.startsWith(`${folder}/`)).at(-1);
    const used = [...loaded].flatMap(({ loads }) => loads.flatMap(({ to }) => unitOf(to) ?? []));
    return new Set([...(ownFile ? [ownFile] : []), ...used].map((unit) => this.find(unit)));
  }

  /** The library files that could mislead another group: they reopen a name of its, or write to the top level. */
  contestedFiles(): ProjectFile[] {
    if (new Set(this.units.map((unit) => this.find(unit))).size < 2) return [];
    const files = this.codebase.ownFiles.filter((file) => unitOf(file));
    const owners = new Map<string, Unit | 'several'>();
    for (const file of files) {
      const group = this.of(file)!;
      for (const name of topLevelNames(file))
        owners.set(name, (owners.get(name) ?? group) === group ? group : 'several');
    }
    return files.filter(
      (file) => writesToObject(file) || topLevelNames(file).some((name) => owners.get(name) === 'several'),
    );
  }

  /** Bundler loads the engines and gems below an application's or the repository's Gemfile. */
  private joinByBundle(): void {
    const { codebase, units } = this;
    const isApplication = ({ folder }: Unit): boolean => !!codebase.fileAt(`${folder}/config/application.rb`);
    const applications = units.filter(isApplication);
    for (const unit of units.filter((each) => !isApplication(each))) {
      const host = applications.findLast(({ folder }) => unit.folder.startsWith(`${folder}/`));
      const outer = host ?? units.find(({ folder }) => unit.folder.startsWith(`${folder}/`));
      if (outer) this.join([outer, unit]);
    }
    if (applications.length < 2 && codebase.fileAt(`${codebase.root}/Gemfile`)) this.join(units);
  }

  private join(units: readonly Unit[]): void {
    const [first, ...others] = new Set(units.map((unit) => this.find(unit)));
    for (const other of others) this.parents.set(other, first!);
  }

  private find(unit: Unit): Unit {
    let group = unit;
    while (this.parents.has(group)) group = this.parents.get(group)!;
    return group;
  }
}

function unitOf({ role, gem, unit }: ProjectFile): Unit | undefined {
  return role === 'library' && gem === undefined ? unit : undefined;
}

/** Up to the first library files on each way. */
function filesLoadedBy(file: ProjectFile): Set<ProjectFile> {
  return reach([file], (each) => (each === file || each.role !== 'library' ? each.loads.map(({ to }) => to) : []));
}

export function topLevelNames({ outline }: ProjectFile): string[] {
  return outline.statements.flatMap((statement) => {
    const name = statement.scope === TOP_SCOPE && 'name' in statement ? statement.name : undefined;
    return typeof name === 'object' && name.is === 'constant' ? name.path.replace(/^::/, '').split('::', 1) : [];
  });
}

function writesToObject({ outline }: ProjectFile): boolean {
  return outline.statements.some(
    (each) => each.scope === TOP_SCOPE && (each.is === 'def' || (each.is === 'call' && each.name === 'include')),
  );
}
