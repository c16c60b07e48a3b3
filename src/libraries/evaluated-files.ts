const NAMES = `Gemfile gems.rb Guardfile Podfile Dangerfile Fastfile Appfile Pluginfile Brewfile Berksfile Appraisals
  Thorfile Steepfile Puppetfile Cheffile Schemafile Snapfile Deliverfile Matchfile Scanfile Gymfile`.split(/\s+/);
const EXTENSIONS = 'ru gemfile gemspec podspec jbuilder builder rabl arb axlsx prawn thor jb ruby'.split(' ');
const PATHS = ['config/(?:puma|unicorn|schedule|importmap)\\.rb', 'config/(?:routes|puma|unicorn)/.*\\.rb'];

const EVALUATED = new RegExp(
  `/(?:${[...NAMES, ...PATHS].join('|')})$|/Gemfile[.-][^/]+$|\\.(?:${EXTENSIONS.join('|')})$`,
);

/** Whether a tool runs the file inside an object of its own, so that its top level is not Ruby's. */
export function isEvaluatedInObject(path: string): boolean {
  return EVALUATED.test(path);
}
