/** Whether the file declares gems: a Gemfile or a gemspec. */
export function isManifest(path: string): boolean {
  return (
    path.endsWith('/Gemfile') || path.endsWith('/gems.rb') || (path.endsWith('.gemspec') && !path.endsWith('/.gemspec'))
  );
}

/** It declares a gem, also inside a block such as `group`. */
export const GEM_CALL = 'gem';
