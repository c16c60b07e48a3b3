import type { CallValue } from '../../src/facts/value.ts';
import { likely, lookupMethod, programOf, receiverOfCall, type Scope, type Site } from '../../src/model/index.ts';

/** Whether code that seems to run in place may only run after the rest of its file has. */
export function mayBeDeferred({ scope }: Site): boolean {
  const mayLoadAgain = scope.file.loadedBy.filter(({ call }) => call?.name === 'load').length > 1;
  return !!scope.closest(({ fact, parent }) => {
    if (fact.is === 'branch') return fact.isRescueList === true || mayLoadAgain;
    return fact.is === 'block' && (isInLazyChain(fact.call, scope) || isTheProjectsOwn(fact.call, parent!));
  });
}

/** The blocks of `items.lazy.select {}.map {}` wait until an item is asked for. */
function isInLazyChain(call: CallValue, { file }: Scope): boolean {
  return file.uses().calls.some(({ name, start }) => name === 'lazy' && start === call.start);
}

/** A method that is only named like `describe` or `each` may keep its block for later. */
function isTheProjectsOwn(call: CallValue, scope: Scope): boolean {
  const type = receiverOfCall(call, scope)?.type;
  const entry = type && likely(lookupMethod(type, call.name, { program: programOf(scope.file) }))?.entry;
  return !!entry && entry.scope.file.gem === undefined;
}
