import type { Value } from '../../facts/value.ts';
import type { ConstantEntry, Namespace } from '../graph/namespace.ts';
import { found, likely, unknown, type Answer } from '../lookup/answer.ts';
import { lookupConstant, lookupMember } from '../lookup/constants.ts';
import { foreignReason } from '../lookup/origins.ts';
import type { Constant, ConstantVantage } from '../lookup/own-constant.ts';
import { programOf, projectOf, type Program } from '../lookup/project.ts';
import { Scope, type Site } from '../scopes/scope.ts';
import { momentOf, type Moment } from '../scopes/site.ts';
import { nestingOf } from './contexts.ts';
import { moduleNamedBy } from './receivers.ts';

/** How one segment of a path was looked up. */
export interface Step {
  readonly name: string;
  /** The namespace before the `::`; undefined for a bare first segment. */
  readonly within: Namespace | undefined;
  readonly answer: Answer<Constant>;
}

/** The steps as far as they get. The last one is unknown if an earlier one was. */
export function stepsOf(path: string, nesting: readonly Namespace[], vantage: ConstantVantage): Step[] {
  const { graph } = vantage.program.project;
  const isAbsolute = path.startsWith('::');
  const names = (isAbsolute ? path.slice(2) : path).split('::');
  const steps: Step[] = [];
  let within = isAbsolute ? graph.object : undefined;
  let doubt: string | undefined;
  for (const [index, name] of names.entries()) {
    const plain = within ? lookupMember(within, name, vantage) : lookupConstant(name, nesting, vantage);
    const answer = doubt === undefined || plain.is === 'unknown' ? plain : unknown(doubt, likely(plain));
    steps.push({ name, within, answer });
    if (index === names.length - 1) break;
    const constant = likely(answer);
    // The project may define constants under a namespace that only a gem opens.
    within = constant
      ? namespaceHeldBy(constant, vantage.program)
      : graph.openedPlaceholder(names.slice(0, index + 1).join('::'));
    if (answer.is === 'unknown') doubt ??= answer.reason;
    if (within && !constant) doubt ??= foreignReason(within);
    if (within) continue;
    if (constant) steps.push({ name: names[index + 1]!, within, answer: unknown(`the value of ${name} is not known`) });
    break;
  }
  return steps;
}

export function lookupPath(path: string, nesting: readonly Namespace[], vantage: ConstantVantage): Answer<Constant> {
  return path.includes('::') ? stepsOf(path, nesting, vantage).at(-1)!.answer : lookupConstant(path, nesting, vantage);
}

/** A path as written at a site, at the time when that code runs. */
export function lookupAt(path: string, site: Site, without?: Namespace): Answer<Constant> {
  const { scope } = site;
  const program = programOf(scope.file);
  const project = projectOf(scope.file);
  const moment = momentOf(site);
  const answer = lookupPath(path, nestingOf(scope), { program, moment, without });
  if (!moment || !hidesTopLevelLater(path, likely(answer), moment)) return answer;
  const isBefore = (other: Moment): boolean => project.loadOrder.precedes(moment, other);
  return lookupPath(path, nestingOf(scope), { program, moment: { ...moment, isBefore }, without });
}

/** Until `Shop::Error` has loaded, `Error` in `Shop` means the top-level one, and Ruby raises nothing. */
function hidesTopLevelLater(path: string, constant: Constant | undefined, moment: Moment): boolean {
  const { graph, loadOrder } = projectOf(moment.file);
  const { object } = graph;
  if (constant?.name !== path || constant.owner === object || constant.builtin) return false;
  if (!object.constants.has(path) && !object.builtin!.constants.get(path)?.core) return false;
  const isInAnotherFile = ({ is, at, scope }: ConstantEntry): boolean => {
    return is !== 'autoload' && at.end > 0 && scope.file !== moment.file && scope.file.gem === undefined;
  };
  return (
    constant.entries.every(isInAnotherFile) &&
    constant.entries.every(({ scope, from }) => loadOrder.precedes(moment, { file: scope.file, offset: from }))
  );
}

/** The class or module that a path names at a site. */
export function namespaceAt(path: string, site: Site, without?: Namespace): Answer<Namespace> {
  const answer = lookupAt(path, site, without);
  if (answer.is === 'absent') return answer;
  const constant = likely(answer);
  const namespace = constant && namespaceHeldBy(constant, programOf(site.scope.file));
  if (answer.is === 'unknown') return unknown(answer.reason, namespace);
  return namespace ? found(namespace) : unknown(`the value of ${path} is not known`);
}

/** The class or module that the value likely names. It weighs no doubt, and so is a cheap first test. */
export function likelyModuleAt(value: Value | undefined, scope: Scope): Namespace | undefined {
  if (value?.is !== 'constant') return undefined;
  const program = programOf(scope.file);
  const moment = momentOf({ scope, at: value });
  const constant = likely(lookupPath(value.path, nestingOf(scope), { program, moment, ignoresDoubts: true }));
  return constant && namespaceHeldBy(constant, program);
}

const evaluating = new Set<object>();
const MAX_ALIASES = 200;

/** The class or module that all its definitions agree on, if they do. */
export function namespaceHeldBy(
  { owner, name, entries, builtin, holds }: Constant,
  program: Program,
): Namespace | undefined {
  if (holds) return holds;
  const { graph } = program.project;
  let agreed: Namespace | undefined;
  for (const entry of entries) {
    if (entry.is === 'autoload' || isGemsFallback(entry, entries)) continue;
    let held = entry.namespace;
    if (!held && entry.value && !evaluating.has(entry) && evaluating.size < MAX_ALIASES) {
      evaluating.add(entry);
      try {
        held = moduleNamedBy(entry.value, entry.scope);
      } finally {
        evaluating.delete(entry);
      }
    }
    if (!held || (agreed && agreed !== held)) return undefined;
    agreed = held;
  }
  if (agreed) return agreed;
  if (builtin) return builtin.module === undefined ? undefined : graph.named(builtin.module);
  return graph.placeholder(owner.pathOf(name));
}

/** As in `rescue LoadError; Minitest = MiniTest`, which does not run where the real one is installed. */
function isGemsFallback({ is, isCertain, scope }: ConstantEntry, all: readonly ConstantEntry[]): boolean {
  if (is !== 'value' || isCertain || scope.file.gem === undefined) return false;
  return all.some((other) => other.is === 'namespace' && other.isCertain && other.scope.file.gem !== scope.file.gem);
}
