import { buildProject, restoreProject } from '../../src/model/index.ts';
import { projectOf } from './fixture.js';

/** Links `before`, writes its model out, and gives what builds a project by reading that back. */
export function restorerOf(before, settings) {
  let bytes, linkedGems, sources;
  const build = (input) => {
    sources = input.files;
    const written = (write) => new Uint8Array(Buffer.concat(write()));
    return buildProject(input, {
      linkedGems,
      keepModel: (write) => (bytes = written(write)),
      keepGems: (write) => (linkedGems = written(write)),
    });
  };
  projectOf(before, { ...settings, build });
  // The project's files are stored on top of gems that were read back.
  if (linkedGems) projectOf(before, { ...settings, build });
  return (input) => {
    const isEdited = ({ outline }, index) => JSON.stringify(outline) !== JSON.stringify(input.files[index].outline);
    const formerOutlines = new Map(sources.filter(isEdited).map(({ path, outline }) => [path, outline]));
    return restoreProject(bytes, (path) => input.files.find((file) => file.path === path), formerOutlines);
  };
}
