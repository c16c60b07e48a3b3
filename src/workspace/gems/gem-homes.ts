import { delimiter } from 'node:path';
import { absolute, childOf, homeFolder, optionalNames, optionalStats, realPath } from '../disk/paths.ts';
import { bundlerSettings, bundlerUserHome } from './bundler-settings.ts';

/** Where a Ruby installed under a prefix keeps its gems. */
const IN_PREFIX = 'lib/ruby/gems/*';

/** Folders that may hold `specifications`, `gems` or `bundler/gems`, in the order in which to try them. */
export function gemHomes(bundleFolder: string): string[] {
  const { env } = process;
  const home = homeFolder() ?? '/';
  const data = env.XDG_DATA_HOME ?? `${home}/.local/share`;
  const under = (base: string | undefined, ...patterns: string[]): string[] =>
    base ? patterns.flatMap((pattern) => expand(absolute(bundleFolder, base), pattern)) : [];
  const listed = (variable: string | undefined): string[] => variable?.split(delimiter).filter(Boolean) ?? [];
  const bundlePaths = [...bundlerSettings(bundleFolder)('path'), 'vendor/bundle', '.bundle'];

  const homes = [
    ...bundlePaths.flatMap((path) => under(path, 'ruby/*', 'jruby/*', 'truffleruby/*', '.')),
    ...[...listed(env.GEM_HOME), ...listed(env.GEM_PATH)].flatMap((path) => under(path, '.')),
    ...listed(env.PATH)
      .map((folder) => `${folder}/ruby${process.platform === 'win32' ? '.exe' : ''}`)
      .filter(optionalStats)
      .flatMap((ruby) => [ruby, realPath(ruby)].flatMap((path) => under(`${path}/../..`, IN_PREFIX))),
    ...under(env.RBENV_ROOT ?? `${home}/.rbenv`, `versions/*/${IN_PREFIX}`),
    ...under(env.ASDF_DATA_DIR ?? `${home}/.asdf`, `installs/ruby/*/${IN_PREFIX}`),
    ...under(env.MISE_DATA_DIR ?? `${data}/mise`, `installs/ruby/*/${IN_PREFIX}`),
    ...[env.rvm_path ?? `${home}/.rvm`, '/usr/local/rvm'].flatMap((rvm) =>
      under(rvm, 'gems/*', `rubies/*/${IN_PREFIX}`),
    ),
    ...under(home, '.gem/*/*', `.rubies/*/${IN_PREFIX}`),
    ...under(bundlerUserHome(), 'ruby/*'),
    ...under(data, 'gem/*/*'),
    ...under('/opt', `rubies/*/${IN_PREFIX}`, `homebrew/${IN_PREFIX}`),
    ...under('/usr/local', IN_PREFIX, 'bundle', 'share/gems'),
    ...under('/usr', IN_PREFIX, 'lib64/ruby/gems/*', 'share/gems', 'share/rubygems-integration/*'),
    ...['x86_64', 'aarch64'].flatMap((cpu) =>
      under(`/usr/lib/${cpu}-linux-gnu`, 'ruby/gems/*', 'rubygems-integration/*'),
    ),
    ...under('/var/lib/gems', '*'),
    ...under('/Library/Ruby/Gems', '*'),
  ];
  return [...new Set(homes)];
}

/** The existing paths that match, where `*` stands for any one name. */
export function expand(base: string, pattern: string): string[] {
  let paths = optionalStats(base) ? [base] : [];
  for (const part of pattern.split('/').filter((each) => each !== '.')) {
    paths = paths.flatMap((path) =>
      part === '*'
        ? optionalNames(path).map((name) => childOf(path, name))
        : [childOf(path, part)].filter(optionalStats),
    );
  }
  return paths;
}
