import { closeSync, openSync, readSync } from 'node:fs';
import { optional } from '../disk/paths.ts';

const EXTENSIONS = new Set(
  'rb rbw rake gemspec ru jbuilder builder thor rabl arb axlsx gemfile podspec jb erb'.split(' '),
);

const NAMES = new Set(
  `Rakefile rakefile Gemfile Appraisals Berksfile Brewfile Buildfile Capfile Cheffile Dangerfile Deliverfile Fastfile
   Guardfile Jarfile Mavenfile Podfile Puppetfile Schemafile Snapfile Steepfile Thorfile Vagrantfile
   .irbrc .pryrc .simplecov`.split(/\s+/),
);

export function hasRubyName(name: string): boolean {
  const dot = name.lastIndexOf('.');
  // `.#a.rb` is an Emacs lock, and `._a.rb` holds macOS's attributes of `a.rb`.
  return NAMES.has(name) || (dot > 0 && EXTENSIONS.has(name.slice(dot + 1).toLowerCase()) && !/^\.[#_]/.test(name));
}

/** Rails's schema in SQL, which is read for its columns and never reported on. */
export function isSqlSchema(path: string): boolean {
  return path.endsWith('structure.sql') && /\/db\/(?:[^/]+\/)?[^/]+$/.test(path);
}

/** Whether only the first line can tell if a file of this name is Ruby. */
export function mayBeScript(name: string): boolean {
  return !/[.~]/.test(name) || /\.f?cgi$/.test(name);
}

/** `path` must be a regular file. */
export function hasRubyShebang(path: string): boolean {
  const head = Buffer.alloc(160);
  optional(() => {
    const descriptor = openSync(path, 'r');
    try {
      readSync(descriptor, head);
    } finally {
      closeSync(descriptor);
    }
  });
  return /^\ufeff?#!(?:.*[/ \t])?(?:j|truffle)?ruby[\d.]*(?:[\s\0]|$)/.test(head.toString());
}
