import { FRAMEWORK_GEMS, frameworkConstantsOf, mayAutoloadOnMissing } from '../../libraries/conventions.ts';
import type { Namespace } from '../graph/namespace.ts';
import { isStillToCome } from '../scopes/site.ts';
import { chainOf } from './ancestors.ts';
import { ABSENT, likely, unknown, type Answer } from './answer.ts';
import { isComputedSuperclass } from './constant-holders.ts';
import { isWordIn } from './constant-spelling.ts';
import { lookupMethod, type Method } from './methods.ts';
import { foreignReason } from './origins.ts';
import type { Project } from './project.ts';
import type { Vantage } from './search.ts';
import { isUniversal, isUnread } from './universal.ts';

/** Absent, unless a `const_missing` may answer for the name in the class. */
export function withConstMissing(asked: Namespace, name: string, vantage: Vantage): Answer<never> {
  const { program, moment, trustsGems } = vantage;
  const { project } = program;
  const unread = chainOf(asked.singleton, program).find(({ namespace, mixin }) => {
    if (!isUnread(namespace, project) || (mixin && isStillToCome(mixin, moment))) return false;
    const { subject } = namespace;
    return (
      !frameworkConstantsOf(subject.name) &&
      !isComputedSuperclass(subject, project) &&
      !(trustsGems && project.dependencies.areOpen)
    );
  });
  if (unread) return unknown(foreignReason(unread.namespace.subject));
  const isAutoloadable = (): boolean =>
    !!project.graph.constantsNamed
      .get(name)
      ?.some(({ is, scope }) => is !== 'value' && project.autoloaded.expectations.has(scope.file));
  if (project.once(mayUseClassicLoader) && isAutoloadable()) return unknown('the classic autoloader may find it');
  const handler = likely(lookupMethod(asked.singleton, 'const_missing', { program, moment }));
  if (!handler || !maySupply(handler, name, asked, project)) return ABSENT;
  return unknown(`${handler.owner.label('const_missing')} may supply it`);
}

/** The framework's handlers, and those that a gem gives to every module, answer only for names that they list. */
function maySupply({ builtin, owner, entry }: Method, name: string, asked: Namespace, project: Project): boolean {
  if (builtin) return owner.name !== 'Module';
  const file = entry?.scope.file;
  if (file?.gem === undefined) return true;
  if (isUniversal(owner, project)) return isWordIn(name, [file]);
  if (!FRAMEWORK_GEMS.has(file.gem)) return true;
  const ownDefinitions = asked.subject.definitions.filter(
    ({ scope }) => scope.file.callsOf('deprecate_constant').length > 0,
  );
  return isWordIn(name, [file, ...ownDefinitions.map(({ scope }) => scope.file)]);
}

function mayUseClassicLoader({ dependencies, autoloaded }: Project): boolean {
  if (!dependencies.usesFramework || !mayAutoloadOnMissing(dependencies.frameworkVersion)) return false;
  const own = [...autoloaded.expectations].filter(([file]) => file.gem === undefined);
  return own.length > 0 && own.every(([, { enforces }]) => enforces === 'nothing');
}
