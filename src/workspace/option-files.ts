import type { ProjectInput } from '../facts/project-input.ts';
import { OPTION_FILE } from '../libraries/rspec.ts';
import { optionalText } from './disk/paths.ts';

/** RSpec's default flags, from each folder that holds a `spec` folder. */
export function readOptionFiles(paths: readonly string[]): ProjectInput['optionFiles'] {
  const specs = paths.filter((path) => path.endsWith('_spec.rb') && path.includes('/spec/'));
  const folders = new Set(specs.map((path) => path.slice(0, path.lastIndexOf('/spec/'))));
  return [...folders].sort().flatMap((folder) => {
    const path = `${folder}/${OPTION_FILE}`;
    const text = optionalText(path);
    return text === undefined ? [] : { path, text };
  });
}
