import { absolute, homeFolder, optionalText } from '../disk/paths.ts';

/** Where Bundler keeps the user's own files. */
export function bundlerUserHome(): string {
  return process.env.BUNDLE_USER_HOME || `${homeFolder() ?? ''}/.bundle`;
}

/** Gives the values of a setting such as `path`: the project's, the environment's and the user's, in that order. */
export function bundlerSettings(bundleFolder: string): (name: string) => string[] {
  const { env } = process;
  const read = (...parts: string[]): Record<string, string> =>
    env.BUNDLE_IGNORE_CONFIG ? {} : parseSettings(optionalText(absolute(bundleFolder, ...parts)) ?? '');
  const levels = [
    read(env.BUNDLE_APP_CONFIG || '.bundle', 'config'),
    env,
    read(env.BUNDLE_CONFIG || env.BUNDLE_USER_CONFIG || `${bundlerUserHome()}/config`),
  ];
  return (name) => {
    const key = `BUNDLE_${name.replaceAll('.', '__').replaceAll('-', '___').toUpperCase()}`;
    return levels
      .flatMap((level) => level[key] || [])
      .map((value) => value.replace(/^~(?=\/)/, () => homeFolder() ?? ''));
  };
}

/** Bundler writes a flat mapping of strings. */
function parseSettings(text: string): Record<string, string> {
  const pairs = text.matchAll(/^(BUNDLE_\w+): *(?:"(.*)"|'(.*)'|(.*?)) *(?: #.*)?$/gm);
  return Object.fromEntries([...pairs].map(([, key, ...values]) => [key, values.find(Boolean) ?? '']));
}
