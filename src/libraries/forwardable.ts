import type { CallValue } from '../facts/value.ts';
import { each, type Effects, type Library, type Macro, type Side } from './description/library.ts';

export const forwardable: Library = {
  macros: {
    ...each('def_delegator def_instance_delegator', one('instance')),
    ...each('def_delegators def_instance_delegators', several('instance')),
    instance_delegate: (call, effects) => delegateByHash(call, effects, 'instance'),
    def_single_delegator: one('singleton'),
    def_single_delegators: several('singleton'),
    single_delegate: (call, effects) => delegateByHash(call, effects, 'singleton'),
  },
  modules: {
    // Its `def_delegator` shares a name with Forwardable's, and defines on the other side.
    SingleForwardable: { whenMixedIn: (effects) => effects.evaluateString('singleton') },
  },
};

/** `delegate [:size, :each] => :@items` */
export function delegateByHash({ args: [table] }: CallValue, effects: Effects, side: Side): void {
  effects.defineMethods(effects.texts(...(table?.is === 'hash' ? table.entries.map(([names]) => names) : [table])), {
    side,
  });
}

function one(side: Side): Macro {
  return ({ args }, effects) => effects.defineMethods(effects.texts(args[2] ?? args[1] ?? args[0]), { side });
}

function several(side: Side): Macro {
  return ({ args }, effects) => {
    effects.defineMethods(effects.texts(...(args[0]?.is === 'splat' ? args : args.slice(1))), { side });
  };
}
