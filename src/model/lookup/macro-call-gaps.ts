import { BODY_EVALUATIONS, MIXIN_CALLS } from '../../libraries/ruby/reflection.ts';
import type { Gap, MacroCall, MethodEntry, Namespace } from '../graph/namespace.ts';
import { likely } from './answer.ts';
import { memoized } from './memo.ts';
import { lookupMethod } from './methods.ts';
import { isCore } from './presence.ts';
import { documentOf, type Project } from './project.ts';

const BRING_CONSTANTS = ['const_set', 'autoload', 'eval', ...MIXIN_CALLS, ...BODY_EVALUATIONS];

/** What the calls that are made on a module, or handed it, may add to either of its sides unseen. All are remote. */
export function macroCallGapsOf(namespace: Namespace, project: Project): readonly Gap[] {
  const module = namespace.form === 'singleton' ? namespace.origin! : namespace;
  return module.macroCalls.length > 0 ? gapsOfModule(module, project) : [];
}

const gapsOfModule = memoized(gather);

function gather(module: Namespace, project: Project): Gap[] {
  const gaps: Gap[] = [];
  for (const macroCall of module.macroCalls) {
    const hides = reachOf(macroCall, module, project);
    if (!hides || gaps.some((gap) => gap.hides === hides && gap.scope.table.runBy === macroCall.scope.table.runBy))
      continue;
    const { scope, at, method } = macroCall;
    gaps.push({ scope, at, reason: `\`${method}\` may add to ${module.name}`, hides, isRemote: true });
    if (hides === 'members' && scope.table.runBy.isShared) break;
  }
  return gaps;
}

function reachOf({ method, callee }: MacroCall, module: Namespace, project: Project): Gap['hides'] | undefined {
  const isOnItself = callee === module.existingSingleton;
  if (isOnItself ? method.endsWith('=') : isCore(module, project)) return undefined;
  const { hasBlindDefinitions } = project.graph;
  const vantage = { program: project.programs.everything, ignoresGaps: true };
  const answer = callee && lookupMethod(callee, method, vantage);
  const target = answer && likely(answer);
  if (target?.builtin && isCore(target.owner, project)) {
    // A class's own `new` makes an instance. Another's is handed the class.
    return method === 'new' && !isOnItself && hasBlindDefinitions ? 'members' : undefined;
  }
  if (target?.entry) {
    if (!hasBlindDefinitions && !isCore(target.owner, project)) return undefined;
    return mayBringConstants(target.entry, project) ? 'members' : 'methods';
  }
  // An instance method called in the class body is a mistake, and no gem's macro.
  const isMistake = answer?.is === 'absent' && isOnItself && likely(lookupMethod(module, method, vantage));
  return isMistake ? undefined : 'members';
}

/**
 * What a method does to `self` is known without this, unless it is on a core class. A `const_set` counts from anywhere
 * in the file, since the method may hand its argument on.
 */
function mayBringConstants({ body, owner }: MethodEntry, project: Project): boolean {
  if (typeof body !== 'object') return body === 'unseen';
  const { file, fact } = body;
  return file.callsOf(...BRING_CONSTANTS).some(({ name, receiver, args, scope: id }) => {
    const scope = file.scopes.get(id);
    const isKnown =
      (!receiver || receiver.is === 'self') &&
      !isCore(owner, project) &&
      documentOf(file).meanings.contexts.get(scope)?.self;
    if (isKnown || scope.timing !== 'later' || args[0]?.is === 'definitions') return false;
    return name === 'const_set' || scope.isWithin(file.scopes.get(fact.id));
  });
}
