import { isFalse, spells, type CallValue } from '../../facts/value.ts';
import type { Library } from '../description/library.ts';

/** Ruby's own ways to load a file, and the calls from which paths are built. */
export const loading: Library = {
  loaders: {
    require: (call, place) => (isKernels(call) ? { features: place.texts(call.args[0]) } : undefined),
    require_relative(call, place) {
      return isKernels(call) ? { features: place.texts(call.args[0]), isRelative: true } : undefined;
    },
    load(call, place) {
      const [path, wrap] = call.args;
      return isKernels(call) ? { features: place.texts(path), isWrapped: wrap && !isFalse(wrap) } : undefined;
    },
    autoload: ({ args: [, path] }, place) => path && { features: place.texts(path), isLazy: true },
  },
  valueCalls: `__dir__ __FILE__ dirname expand_path realpath join + - / [] glob Pathname to_s to_sym freeze sort keys
    upcase downcase capitalize delete_prefix delete_suffix chomp`.split(/\s+/),
};

function isKernels({ receiver, args }: CallValue): boolean {
  return args.length > 0 && (!receiver || spells(receiver, 'Kernel'));
}
