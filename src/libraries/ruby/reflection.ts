import { UNKNOWN_TEXT } from '../../facts/name-pattern.ts';
import { isTrue, type CallValue } from '../../facts/value.ts';
import {
  each,
  type Effects,
  type Library,
  type Macro,
  type MixinKind,
  type Side,
  type Visibility,
} from '../description/library.ts';

/** The methods that Ruby calls when a module is mixed in or a class is inherited. */
export const HOOK_METHODS: ReadonlySet<string> = new Set(
  'included extended prepended inherited append_features prepend_features extend_object'.split(' '),
);

/** Ruby's own ways to define methods, mixins and constants by a call. */
export const reflection: Library = {
  macros: {
    include: mixin('include'),
    prepend: mixin('prepend'),
    extend: mixin('extend'),
    import_methods: mixin('prepend'),
    attr(call, effects) {
      const isWritable = isTrue(call.args[1]);
      const names = effects.texts(...(isWritable ? call.args.slice(0, 1) : call.args));
      defineAttributes(names, effects, true, isWritable);
    },
    attr_reader: (call, effects) => defineAttributes(effects.texts(...call.args), effects, true, false),
    attr_writer: (call, effects) => defineAttributes(effects.texts(...call.args), effects, false, true),
    attr_accessor: (call, effects) => defineAttributes(effects.texts(...call.args), effects, true, true),
    define_method(call, effects) {
      effects.defineMethods(effects.texts(call.args[0]), { visibility: 'default', takesBody: true });
    },
    define_singleton_method(call, effects) {
      effects.defineMethods(effects.texts(call.args[0]), { side: 'singleton', takesBody: true });
    },
    ...each<Macro>('alias alias_method', ({ args: [name, original] }, effects) => {
      const [names, originals] = [effects.texts(name), effects.texts(original)];
      // In a loop over names, `alias_method "old_#{name}", name` pairs them up.
      const isPaired =
        originals.length > 1 &&
        names.length === originals.length &&
        originals.every((each, index) => names[index]!.includes(each));
      if (isPaired) originals.forEach((each, index) => effects.aliasMethod([names[index]!], each));
      else effects.aliasMethod(names, originals.length === 1 ? originals[0]! : UNKNOWN_TEXT);
    }),
    ...each<Macro>('undef undef_method', ({ args }, effects) => {
      effects.changeMethods(effects.texts(...args), 'undefined');
    }),
    remove_method: ({ args }, effects) => effects.changeMethods(effects.texts(...args), 'removed'),
    public: visibility('public'),
    protected: visibility('protected'),
    private: visibility('private'),
    public_class_method: ({ args }, effects) => effects.changeMethods(effects.texts(...args), 'public', 'singleton'),
    private_class_method: ({ args }, effects) => effects.changeMethods(effects.texts(...args), 'private', 'singleton'),
    module_function({ args }, effects) {
      if (args.length === 0) effects.setDefaultVisibility('module_function');
      else effects.makeModuleFunctions(effects.texts(...args));
    },
    instance_method: (_call, effects) => effects.exposeMethods(),
    const_set: ({ args }, effects) => effects.setConstants(effects.texts(args[0]), args[1]),
    autoload: ({ args }, effects) => effects.changeConstants(effects.texts(args[0]), 'autoload'),
    remove_const: ({ args }, effects) => effects.changeConstants(effects.texts(args[0]), 'removed'),
    private_constant: ({ args }, effects) => effects.changeConstants(effects.texts(...args), 'private'),
    public_constant: ({ args }, effects) => effects.changeConstants(effects.texts(...args), 'public'),
    ...each('class_eval module_eval class_exec module_exec', evaluation('instance')),
    ...each('instance_eval instance_exec', evaluation('singleton')),
    eval(call, effects) {
      if (!call.receiver) effects.evaluateString('instance', call.args[0]);
    },
  },
  factories: [
    { receiver: 'Class', method: 'new', kind: 'class', superclass: 'argument' },
    { receiver: 'Module', method: 'new', kind: 'module' },
    { receiver: 'Struct', method: 'new', kind: 'class', superclass: 'Struct', shape: record(true) },
    { receiver: 'Data', method: 'define', kind: 'class', superclass: 'Data', shape: record(false) },
  ],
  valueCalls: ['class', 'singleton_class', 'const_get', 'allocate', 'ruby2_keywords', 'lambda'],
};

function mixin(kind: MixinKind): Macro {
  return (call, effects) => effects.mixIn(kind, call.args);
}

function visibility(level: Visibility): Macro {
  return ({ args }, effects) => {
    if (args.length === 0) effects.setDefaultVisibility(level);
    else effects.changeMethods(effects.texts(...args), level);
  };
}

/** A block written in place is read as code; a string, or a block passed to `class_eval`, could do anything. */
function evaluation(side: Side): Macro {
  return (call, effects) => {
    // The definitions in a block passed to `instance_eval` are read where it is written, with their target unknown.
    if (!call.block || (call.block === 'passed' && side === 'instance')) effects.evaluateString(side, call.args[0]);
  };
}

function defineAttributes(names: readonly string[], effects: Effects, reads: boolean, writes: boolean): void {
  if (reads) effects.defineMethods(names, { visibility: 'default', argumentCount: 0 });
  if (writes) effects.defineMethods(writersOf(names), { visibility: 'default', argumentCount: 1 });
}

export function writersOf(names: readonly string[]): string[] {
  return names.map((name) => `${name}=`);
}

/** The names that a macro is given, without its trailing options. */
export function namesGiven(call: CallValue, effects: Effects): string[] {
  return effects.texts(...call.args.filter(({ is }) => is !== 'hash'));
}

function record(isWritable: boolean): Macro {
  return (call, effects) => {
    const members = namesGiven(call, effects);
    effects.defineMethods(members, { argumentCount: 0 });
    if (isWritable) effects.defineMethods(writersOf(members), { argumentCount: 1 });
    effects.defineMethods(['new', '[]', 'members', 'inspect'], { side: 'singleton' });
    if (isWritable) effects.defineMethods(['keyword_init?'], { side: 'singleton' });
  };
}

/** They run a string or a block as the body of their receiver. */
export const BODY_EVALUATIONS: readonly string[] = ['class_eval', 'module_eval', 'class_exec', 'module_exec'];
/** They can run a string as code. */
export const STRING_EVALUATIONS: readonly string[] = ['class_eval', 'module_eval', 'instance_eval', 'eval'];

/** `DelegateClass` makes no forwarder for these, nor for a public method of `Delegator`. */
export const NEVER_FORWARDED: ReadonlySet<string> = new Set(['to_s', 'inspect', '=~', '!~', '===']);

/** With this, an `ERB` defines a method on the class that it is handed. */
export const TEMPLATE_DEFINER = 'def_method';

export const MIXIN_CALLS: readonly string[] = ['include', 'prepend', 'extend'];

export const SENDS: readonly string[] = ['send', '__send__', 'public_send'];
