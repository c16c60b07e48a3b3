import type { CallStatement } from '../../src/facts/file-facts.ts';
import { contains } from '../../src/facts/span.ts';
import type { CallValue } from '../../src/facts/value.ts';
import { isRouteTable } from '../../src/libraries/rails/class-names.ts';
import {
  controllerOf,
  drawnFileAt,
  draws,
  hasPathOf,
  isApplicationName,
  regularPluralOf,
  ROUTES_FILE,
  setsOnlyModule,
  type RoutedController,
} from '../../src/libraries/rails/routes.ts';
import { camelize, lettersOf } from '../../src/libraries/words/inflection.ts';
import { singularsOf } from '../../src/libraries/words/word-forms.ts';
import {
  likely,
  lookupMember,
  namespaceHeldBy,
  programOf,
  type Constant,
  type Namespace,
  type ProjectFile,
  type Scope,
} from '../../src/model/index.ts';

export function routeAt(call: CallStatement, file: ProjectFile): RoutedController | undefined {
  const scope = file.scopes.get(call.scope);
  const around = groupsAround(scope);
  return around && !isShadowed(call, file.uses().namingCalls, scope) ? controllerOf(call, around) : undefined;
}

/**
 * The calls whose blocks hold the scope, from the table inwards. Only an application's own table is followed, with the
 * files that it draws once: an engine's routes start in a module that it chooses.
 */
function groupsAround(scope: Scope): CallValue[] | undefined {
  const { file } = scope;
  const { namingCalls, references } = file.uses();
  const around: CallValue[] = [];
  const table = scope.closest(({ fact }) => {
    if (fact.is !== 'block') return false;
    if (isRouteTable(fact.call)) return true;
    const { start, end } = fact.call;
    around.unshift(namingCalls.find((each) => each.start === start && each.end === end) ?? fact.call);
    return false;
  });
  if (table?.fact.is !== 'block') {
    const outer = groupsAroundDraw(file);
    return outer && [...outer, ...around];
  }
  const { call: draw } = table.fact;
  const owner = references.find((reference) => contains(draw, reference));
  return file.path.endsWith(ROUTES_FILE) && owner && isApplicationName(owner.path) ? around : undefined;
}

function groupsAroundDraw({ path, codebase }: ProjectFile): CallValue[] | undefined {
  const drawn = drawnFileAt(path);
  const table = drawn && codebase.fileAt(drawn.tablePath);
  const [only, more] = table?.uses().namingCalls.filter((call) => draws(call, drawn!.name)) ?? [];
  return only && !more ? groupsAround(table!.scopes.get(only.scope)) : undefined;
}

/** An earlier route with the same path takes every request. */
function isShadowed(call: CallStatement, calls: readonly CallStatement[], scope: Scope): boolean {
  const addsToPath = ({ fact }: Scope): boolean =>
    fact.is !== 'block' || !calls.some((each) => each.start === fact.call.start && setsOnlyModule(each));
  const level = scope.closest(addsToPath)!;
  return calls.some((earlier) => earlier.start < call.start && earlier.scope === level.id && hasPathOf(earlier, call));
}

/** Inflections choose the capitals and the plural, so a constant that differs only in those is the one meant. */
export function controllerPathOf({ segments, isSingular }: RoutedController, file: ProjectFile): string {
  const program = programOf(file);
  const names: string[] = [];
  let owner: Namespace | undefined = program.project.graph.object;
  for (const [index, segment] of segments.entries()) {
    const isLast = index === segments.length - 1;
    const isMeant = (name: string): boolean => {
      if (!isLast) return lettersOf(name) === lettersOf(segment);
      const stem = name.endsWith('Controller') ? lettersOf(name).slice(0, -'controller'.length) : '';
      return isSingular ? singularsOf(stem).includes(lettersOf(segment)) : stem === lettersOf(segment);
    };
    const plain = isLast ? `${camelize(isSingular ? regularPluralOf(segment) : segment)}Controller` : camelize(segment);
    const spellings: string[] = owner?.constants.has(plain)
      ? [plain]
      : [...(owner?.constants.keys() ?? [])].filter(isMeant);
    const name: string = spellings[0] ?? plain;
    const constant: Constant | undefined = owner && likely(lookupMember(owner, name, { program }));
    owner = constant && namespaceHeldBy(constant, program);
    names.push(name);
  }
  return `::${names.join('::')}`;
}
