import { spells, withoutLocals } from '../facts/value.ts';
import { each, type Library, type Loader } from './library.ts';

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

const EVALUATED = new RegExp(
  `/(?:${[...NAMES, ...PATHS].join('|')})$|/Gemfile[.-][^/]+$|\\.(?:${EXTENSIONS.join('|')})$`,
);

/** Whether a tool runs the file inside an object of its own, so that its top level is not Ruby's. */
export function isEvaluatedInObject(path: string): boolean {
  return EVALUATED.test(path);
}

/** The project can be such a tool too: `settings.instance_eval(File.read(path))`. */
export const evaluatedFiles: Library = {
  loaders: each<Loader>('instance_eval class_eval module_eval', ({ args: [code] }, place) => {
    const read = code && withoutLocals(code);
    if (read?.is !== 'call' || read.name !== 'read' || !spells(read.receiver, 'File')) return undefined;
    return { features: place.texts(read.args[0]), isWrapped: true, isLazy: true, isQueued: true };
  }),
  valueCalls: ['read'],
};
