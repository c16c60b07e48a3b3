import type { Outline, Statement } from '../facts/file-facts.ts';
import { TOP_SCOPE } from '../facts/scope-fact.ts';
import { spells, withoutLocals } from '../facts/value.ts';
import { each, type Library, type Loader } from './description/library.ts';

const NAMES = `Gemfile gems.rb Guardfile Podfile Dangerfile Fastfile Appfile Pluginfile Brewfile Berksfile Appraisals
  Thorfile Steepfile Puppetfile Cheffile Schemafile Snapfile Deliverfile Matchfile Scanfile Gymfile`.split(/\s+/);
const EXTENSIONS = 'ru gemfile gemspec podspec jbuilder builder rabl arb axlsx prawn thor jb ruby erb'.split(' ');
const PATHS = [
  'config/(?:puma|unicorn|schedule|importmap)\\.rb',
  'config/(?:routes|puma|unicorn)/.*\\.rb',
  // YARD's templates, and Chef's cookbooks.
  'templates/(?:[^/]+/)+setup\\.rb',
  'cookbooks/[^/]+/(?:metadata|(?:recipes|resources|providers|attributes)/[^/]+)\\.rb',
];

/** Discourse runs a plugin's `plugin.rb` in an object that answers these. */
const PLUGIN_CALLS = /^(?:after_initialize|enabled_site_setting|register_(?:asset|svg_icon))$/;

const EVALUATED = new RegExp(
  `/(?:${[...NAMES, ...PATHS].join('|')})$|/Gemfile[.-][^/]+$|\\.(?:${EXTENSIONS.join('|')})$`,
);

/** Whether a tool runs the file inside an object of its own, so that its top level is not Ruby's. */
export function isEvaluatedInObject({ path, outline }: { path: string; outline: Outline }): boolean {
  const isPluginCall = (fact: Statement): boolean =>
    fact.is === 'call' && fact.scope === TOP_SCOPE && !fact.receiver && PLUGIN_CALLS.test(fact.name);
  return EVALUATED.test(path) || (path.endsWith('/plugin.rb') && outline.statements.some(isPluginCall));
}

/** The project can be such a tool too: `settings.instance_eval(File.read(path))`. */
export const evaluatedFiles: Library = {
  loaders: each<Loader>('instance_eval class_eval module_eval', ({ args: [code, name] }, place) => {
    const read = code && withoutLocals(code);
    const evaluation = { isWrapped: true, isLazy: true, isQueued: true } as const;
    if (read?.is === 'call' && read.name === 'read') {
      const isByPath = spells(read.receiver, 'File') || spells(read.receiver, 'IO');
      return { features: place.texts(isByPath ? read.args[0] : (name ?? read.receiver)), ...evaluation };
    }
    // Code from a variable is a file's where that file is named for the backtraces.
    const isFromFile = (read?.is === 'unknown' || read?.is === 'parameter') && name && name.is !== 'string';
    return isFromFile && name.is !== 'call' ? { features: place.texts(name), ...evaluation } : undefined;
  }),
  valueCalls: ['read'],
};
