import { basename, dirname } from 'node:path';
import type { CallStatement } from '../../facts/file-facts.ts';
import { MIXIN_CALLS } from '../../libraries/ruby/reflection.ts';
import { changedDeclarations, constantsIn, wordsIn, type Declaration } from './declarations.ts';

const LOADS = /^(?:require|require_relative|require_dependency|load)$/;
/** Methods that Ruby calls by itself, and that shape a class. */
const HOOKS = /^(?:method_missing|const_missing|included|extended|prepended|inherited)$/;
/** Files that tell a loader what to load, and under which names. */
const SETTINGS_FILE = /\/config\/(?!routes)|\/(?:engine|railtie)\.rb$/;
const TEST_FILE = /_(?:test|spec)\.rb$/;

/** The names whose meaning a change may have altered. A file that mentions none of them is not broken by it. */
export class ChangedNames {
  /** Constants and methods. */
  readonly defined = new Set<string>();
  /** Those that lost a definition. */
  readonly removed = new Set<string>();
  /** The symbols given to a macro, which it may build names from. */
  readonly stems = new Set<string>();
  /** Classes and modules that may have gained or lost any name, as by a mixin. */
  readonly reshaped = new Set<string>();
  /** Classes and modules whose other bodies, and the statements that mix them in, may have broken. */
  readonly neighbours = new Set<string>();
  /** Modules that something gained or lost as an ancestor, with all their methods. */
  readonly mixins = new Set<string>();
  /** Folders that gained or lost a file, by which a loader may read the others differently. */
  readonly folders = new Set<string>();
  /** The change alters what is loaded when, or how, which a file need not mention to break. */
  reachesEveryFile = false;

  constructor(private readonly projectPaths: readonly string[]) {}

  get isEmpty(): boolean {
    return (
      !this.reachesEveryFile && this.defined.size + this.stems.size + this.reshaped.size + this.neighbours.size === 0
    );
  }

  /** A version is undefined where the file is not there. */
  addEdit(path: string, before: readonly Declaration[] | undefined, after: readonly Declaration[] | undefined): void {
    const { removed, added } = changedDeclarations(before ?? [], after ?? []);
    this.reachesEveryFile ||=
      removed.length + added.length > 0 &&
      (SETTINGS_FILE.test(path) || [...(before ?? []), ...(after ?? [])].some(makesLoader));
    if (!before !== !after && !TEST_FILE.test(path)) {
      this.folders.add(dirname(path));
      this.defined.add(basename(path, '.rb'));
    }
    for (const declaration of [...removed, ...added]) this.add(declaration, TEST_FILE.test(path));
    const kept = new Set(added.flatMap((it) => namesOf(it).map((name) => placeOf(it) + name)));
    for (const declaration of removed) {
      for (const name of namesOf(declaration)) if (!kept.has(placeOf(declaration) + name)) this.removed.add(name);
    }
    // A module may call what another mixin of the same class supplied.
    for (const { statement, owner } of after ?? []) {
      if (owner && this.reshaped.has(owner)) for (const name of ancestorsNamedBy(statement)) this.neighbours.add(name);
    }
  }

  private add(declaration: Declaration, isInTest: boolean): void {
    const { statement, owner } = declaration;
    if (owner) this.neighbours.add(owner);
    for (const name of statement.is === 'call' ? ancestorsNamedBy(statement) : []) this.mixins.add(name);
    if (statement.is === 'call') return this.addCall(statement, declaration, isInTest);
    for (const name of namesOf(declaration)) this.defined.add(name);
    // `class A::B` makes a loader define `A`.
    if (statement.is === 'class' || statement.is === 'module')
      for (const name of constantsIn(statement.name).slice(1)) this.defined.add(name);
    if (statement.is === 'assignment') for (const name of namesOf(declaration)) this.reshaped.add(name);
    else if (owner && (statement.is !== 'def' || HOOKS.test(statement.name))) this.reshaped.add(owner);
  }

  private addCall(call: CallStatement, { owner, runs }: Declaration, isInTest: boolean): void {
    // No other file runs with a test, though one may name its classes.
    if (isInTest && !owner) return;
    const words = wordsIn(call.args);
    for (const word of words) this.stems.add(word);
    for (const name of constantsIn(call.args)) this.neighbours.add(name);
    if (LOADS.test(call.name)) {
      const [feature] = call.args;
      this.reachesEveryFile ||=
        call.name === 'require_relative' ||
        feature?.is !== 'string' ||
        this.projectPaths.some((path) => path.endsWith(`/${feature.text}.rb`));
    } else if (runs === 'top-level') {
      this.reachesEveryFile = true;
    } else if (call.receiver && call.receiver.is !== 'self') {
      const receivers = constantsIn(call.receiver);
      for (const name of receivers) (words.length > 0 ? this.neighbours : this.reshaped).add(name);
      // Such as a loader's setting.
      this.reachesEveryFile ||= runs === 'body' && call.receiver.is !== 'constant' && !isInTest;
    } else if (owner && words.length === 0) this.reshaped.add(owner);
  }
}

/** The classes and modules that a statement may put among the ancestors of its owner. */
export function ancestorsNamedBy(statement: Declaration['statement']): string[] {
  if (statement.is === 'class') return constantsIn(statement.superclass).slice(-1);
  const isMixin = statement.is === 'call' && MIXIN_CALLS.includes(statement.name);
  return isMixin ? statement.args.flatMap((module) => constantsIn(module).slice(-1)) : [];
}

function makesLoader({ key }: Declaration): boolean {
  return key.includes('Zeitwerk::Loader');
}

function namesOf({ statement }: Declaration): readonly string[] {
  switch (statement.is) {
    case 'def':
      return [statement.name.replace(/(?<=\w)=$/, '')];
    case 'call':
      return wordsIn(statement.args);
    case 'unparsed':
      return statement.words;
    default:
      return statement.name.is === 'member' ? [statement.name.name] : constantsIn(statement.name).slice(-1);
  }
}

/** Tells a definition that was only edited from one that left for another namespace. */
function placeOf({ statement, place }: Declaration): string {
  const own = statement.is === 'def' ? statement.receiver?.is : 'name' in statement && constantsIn(statement.name);
  return JSON.stringify([statement.is === 'call' && statement.name, own, place]);
}
