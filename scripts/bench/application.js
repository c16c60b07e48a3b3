import { cpSync, existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { apps, installGemsOf, markAsProject } from '../accuracy/corpus.js';
import { BENCH_FOLDER } from './corpus.js';

/** A copy of Lobsters that may be edited, with its gems installed. */
export function benchApplication() {
  const { folder: original, howToGet } = apps.find(({ name }) => name === 'lobsters');
  const folder = join(BENCH_FOLDER, 'lobsters');
  if (!existsSync(folder)) {
    const unfinished = `${folder}.unfinished`;
    rmSync(unfinished, { recursive: true, force: true });
    cpSync(markAsProject(original, howToGet), unfinished, {
      recursive: true,
      filter: (path) => !path.endsWith('/.git'),
    });
    renameSync(unfinished, folder);
  }
  installGemsOf(folder);
  return {
    folder,
    gemHome: process.env.GEM_HOME,
    edited: { file: 'app/models/story.rb', opening: /^class Story .*$/m, method: /^ {2}def to_param$/m },
    base: { file: 'app/models/application_record.rb', opening: /^class ApplicationRecord .*$/m },
  };
}
