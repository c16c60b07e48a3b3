import type { Library } from './description/library.ts';

export const singleton: Library = {
  modules: {
    Singleton: {
      whenMixedIn(effects) {
        effects.mixInNamed('extend', 'Singleton::SingletonClassMethods');
        effects.changeMethods(['new', 'allocate'], 'private', 'singleton');
      },
    },
  },
};
