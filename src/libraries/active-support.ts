import { UNKNOWN_TEXT } from '../facts/name-pattern.ts';
import { isFalse, isTrue, literalText, optionOf, type CallValue } from '../facts/value.ts';
import { delegateByHash } from './forwardable.ts';
import { underscore } from './words/inflection.ts';
import {
  each,
  type BlockMeaning,
  type BlockReader,
  type Effects,
  type Library,
  type Macro,
} from './description/library.ts';
import { IN_PLACE } from './ruby/blocks.ts';
import { namesGiven, writersOf } from './ruby/reflection.ts';

export const activeSupport: Library = {
  supplies: { features: ['active_support'], names: ['ActiveSupport', 'I18n', 'Concurrent', 'TZInfo'] },
  modules: {
    'ActiveSupport::Concern': {
      methods: ['included', 'prepended', 'class_methods', 'append_features', 'prepend_features'],
      concernClassMethods: 'ClassMethods',
    },
    'ActiveSupport::Autoload': {
      methods: ['autoload', 'autoload_under', 'autoload_at', 'eager_autoload', 'eager_load!', 'autoloads'],
    },
  },
  macros: {
    delegate,
    delegate_missing_to: (_call, effects) => effects.defineMethods(['method_missing', 'respond_to_missing?']),
    class_attribute(call, effects) {
      accessors(true, true)(call, effects);
      if (isFalse(optionOf(call, 'instance_predicate'))) return;
      const predicates = namesGiven(call, effects).map((name) => `${name}?`);
      defineOnBothSides(predicates, call, 'instance_reader', effects);
    },
    ...each('mattr_reader cattr_reader thread_mattr_reader thread_cattr_reader', accessors(true, false)),
    ...each('mattr_writer cattr_writer thread_mattr_writer thread_cattr_writer', accessors(false, true)),
    ...each('mattr_accessor cattr_accessor thread_mattr_accessor thread_cattr_accessor', accessors(true, true)),
    ...each<Macro>('attr_internal attr_internal_accessor', (call, effects) => {
      const names = namesGiven(call, effects);
      effects.defineMethods([...names, ...writersOf(names)]);
    }),
    redefine_method: ({ args }, effects) => effects.defineMethods(effects.texts(args[0]), { takesBody: true }),
    remove_possible_method: ({ args }, effects) => effects.changeMethods(effects.texts(args[0]), 'undefined'),
  },
  blocks: {
    ...each<BlockReader>('included prepended', (call) => {
      return call.receiver ? undefined : { runs: 'later', context: 'hook', yields: 'receiver' };
    }),
    class_methods: (call) => (call.receiver ? undefined : { runs: 'now', context: 'class-methods' }),
    redefine_method: { runs: 'later', context: 'method-body' },
    ...each('silence_warnings enable_warnings with_warnings eager_autoload autoload_under autoload_at', IN_PLACE),
    suppress: { ...IN_PLACE, catches: true } satisfies BlockMeaning,
  },
  loaders: {
    require_dependency: ({ args }, place) => ({ features: place.texts(args[0]) }),
    autoload({ args: [name, path] }, place) {
      if (!name || path) return undefined;
      const argumentOf = (block: string): string[] | undefined => {
        const call = place.blocks().find((candidate) => candidate.name === block);
        return call && place.texts(call.args[0]);
      };
      const folder = [...place.namespaces(), ...(argumentOf('autoload_under') ?? [])].join('/');
      const features = argumentOf('autoload_at') ?? place.texts(name).map((text) => underscore(`${folder}/${text}`));
      return { features, isLazy: true };
    },
  },
  valueCalls: ['autoload_under', 'autoload_at'],
};

/** For `delegate_missing_to :target`, the method that its `method_missing` calls first, whatever the name. */
export function targetOfMissingMethods({ name, args }: CallValue): string | undefined {
  const target = name === 'delegate_missing_to' ? literalText(args[0]) : undefined;
  return target !== undefined && /^[a-z_]\w*$/.test(target) && target !== 'self' ? target : undefined;
}

function delegate(call: CallValue, effects: Effects): void {
  const target = optionOf(call, 'to');
  if (!target && call.args.length === 1) return delegateByHash(call, effects, 'instance');
  const prefix = optionOf(call, 'prefix');
  const [word = UNKNOWN_TEXT] = effects.texts(isTrue(prefix) ? target : prefix);
  const start = !target ? UNKNOWN_TEXT : prefix && !isFalse(prefix) ? `${word}_` : '';
  const names = namesGiven(call, effects).map((name) => start + name);
  effects.defineMethods(names, { visibility: isTrue(optionOf(call, 'private')) ? 'private' : 'public' });
}

function accessors(reads: boolean, writes: boolean): Macro {
  return (call, effects) => {
    const names = namesGiven(call, effects);
    if (reads) defineOnBothSides(names, call, 'instance_reader', effects);
    if (writes) defineOnBothSides(writersOf(names), call, 'instance_writer', effects);
  };
}

function defineOnBothSides(names: readonly string[], call: CallValue, option: string, effects: Effects): void {
  effects.defineMethods(names, { side: 'singleton' });
  if (!isFalse(optionOf(call, option) ?? optionOf(call, 'instance_accessor'))) effects.defineMethods(names);
}
