import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GEMS_FOLDER } from './gem-list.js';

const RUBY_FILE = /\.(?:rb|rake|gemspec|ru|jbuilder)$|^(?:Gemfile|Rakefile)$/;

/** The Ruby files in these folders, or with none given, in the unpacked corpus and the standard library of `ruby`. */
export function rubyFiles(folders) {
  return (folders.length > 0 ? folders : [GEMS_FOLDER, standardLibrary()]).flatMap((folder) => {
    if (!existsSync(folder)) {
      console.error(`${folder} does not exist.${folder === GEMS_FOLDER ? ' Run `npm run corpus:unpack`.' : ''}`);
      process.exit(2);
    }
    return readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && RUBY_FILE.test(entry.name))
      .map((entry) => join(entry.parentPath, entry.name))
      .sort();
  });
}

export function readText(path) {
  return readFileSync(path, 'utf8').replace(/^\ufeff/, '');
}

export function lineAt(text, offset) {
  return text.slice(0, offset).split('\n').length;
}

export function standardLibrary() {
  return execFileSync('ruby', ['-e', 'print RbConfig::CONFIG["rubylibdir"]'], { encoding: 'utf8' });
}
