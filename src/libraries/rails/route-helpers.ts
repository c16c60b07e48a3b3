import { literalText, optionOf } from '../../facts/value.ts';
import type { Routes } from '../description/framework.ts';
import { partsOf } from '../words/word-forms.ts';
import { MOUNT } from './routes.ts';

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
  mounter: MOUNT,
  proxiesOf(call) {
    const [first] = call.name === MOUNT ? call.args : [];
    const engine = first?.is === 'hash' ? first.entries[0]?.[0] : first;
    const given = engine && literalText(optionOf(call, 'as'));
    if (given !== undefined) return [given];
    return engine?.is === 'constant' ? [partsOf(engine.path.replace(/::Engine$/, '')).join('_')] : [];
  },
  isTable: (path) => /\/config\/(?:routes(?:\/.*)?|[^/]*_routes)\.rb$/.test(path),
  mayAddRoutes: (path) => /rout(?:e|es|er|ing)[/._]|mapp(?:er|ing)\.rb$|(?:engine|railtie)\.rb$/.test(path),
  namingCalls: new Set('get post put patch delete options match resources resource namespace direct'.split(' ')),
  namingOptions: ['as'],
  openers: ['routes'],
};
