import type { CallStatement } from '../../facts/file-facts.ts';
import type { SourceFile } from '../../facts/project-input.ts';
import { isFalse, literalText, optionOf, spells } from '../../facts/value.ts';
import { GEM_CALL } from '../../libraries/manifests.ts';
import type { LocatedGem } from './locate-gems.ts';

const GEMFILE = /\/(?:Gemfile|gems\.rb)$/;

/** The gems that `Bundler.require` loads, which may patch or define anything without the project naming them. */
export function autoRequiredGems(projectFiles: readonly SourceFile[], locked: readonly LocatedGem[]): Set<string> {
  const requiresBundle = (file: SourceFile): boolean =>
    file.outline.rootNames.includes('Bundler') &&
    callsOf(file, 'require').some(({ receiver }) => spells(receiver, 'Bundler'));
  // An application's own `Bundler.require` may stand in a file that git ignores.
  const isApplication = projectFiles.some(({ path }) => path.endsWith('/config/environment.rb'));
  if (!isApplication && !projectFiles.some(requiresBundle)) return new Set();
  // What no other gem depends on is in the bundle for its own sake, however the Gemfile comes to name it.
  const dependencies = new Set(locked.flatMap((gem) => gem.dependencies));
  const names = new Set(locked.map(({ name }) => name).filter((name) => !dependencies.has(name)));
  const calls = projectFiles.filter(({ path }) => GEMFILE.test(path)).flatMap((file) => callsOf(file, GEM_CALL));
  const isLeftOut = (call: CallStatement): boolean => isFalse(optionOf(call, 'require'));
  for (const call of calls.filter(isLeftOut)) names.delete(literalText(call.args[0]) ?? '');
  for (const call of calls) if (!isLeftOut(call)) names.add(literalText(call.args[0]) ?? '');
  return names;
}

function callsOf({ outline }: SourceFile, name: string): CallStatement[] {
  return outline.statements.filter((each): each is CallStatement => each.is === 'call' && each.name === name);
}
