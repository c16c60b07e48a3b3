import type { Routes } from '../description/framework.ts';
import { partsOf } from '../words/word-forms.ts';

const HELPER = /^(?:hash_for_)?(\w+)_(?:path|url)$/;
/** Rails's own engines and Turbo draw these. */
const BUILT_IN = /^(?:(?:new|edit|update)_)?(?:rails|turbo)_/;
const ADDED_WORDS = new Set(['new', 'edit', 'index', 'root']);

export const routeHelpers: Routes = {
  wordsOf(name) {
    const stem = HELPER.exec(name)?.[1];
    return stem === undefined || BUILT_IN.test(name)
      ? undefined
      : partsOf(stem).filter((part) => !ADDED_WORDS.has(part));
  },
  isTable: (path) => /\/config\/(?:routes(?:\/.*)?|[^/]*_routes)\.rb$/.test(path),
  mayAddRoutes: (path) => /rout(?:e|es|er|ing)[/._]|mapp(?:er|ing)\.rb$|(?:engine|railtie)\.rb$/.test(path),
  namingCalls: new Set('get post put patch delete options match resources resource namespace direct'.split(' ')),
  namingOptions: ['as'],
  openers: ['routes'],
};
