import { each, type Library, type Macro } from './description/library.ts';
import { writersOf } from './ruby/reflection.ts';

/** The functions of a shared library that `FFI::Library` gives to a module, on both sides. */
export const ffi: Library = {
  macros: each<Macro>('attach_function attach_variable', ({ name, args }, effects) => {
    const readers = effects.texts(args[0]);
    const names = name === 'attach_variable' ? [...readers, ...writersOf(readers)] : readers;
    effects.defineMethods(names);
    effects.defineMethods(names, { side: 'singleton' });
  }),
};
