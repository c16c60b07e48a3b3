import { builtins } from '../core/builtin-table.ts';

/** What other implementations and systems have at the top level, and what Ruby defines only for some programs. */
const ELSEWHERE =
  /^(?:Java|JavaUtilities|JRuby|Rubinius|Truffle\w*|Primitive|Polyglot|Opal|Win32\w*|WIN32\w+|DATA|SCRIPT_LINES__|(?:J?RUBY|MRUBY)_\w+)$/;
const SAME_EVERYWHERE = new Set(['Errno', 'Float', 'Math', 'Regexp', 'Date', 'Logger']);

/** Whether some Ruby has this top-level constant: another version, implementation or platform. */
export function mayComeWithRuby(name: string): boolean {
  return ELSEWHERE.test(name) || builtins.module('Object')!.constants.has(name);
}

/** Flags and limits such as `Socket::TCP_CORK` come from the system's headers. */
export function mayDependOnPlatform(owner: string, name: string): boolean {
  return name === name.toUpperCase() && !SAME_EVERYWHERE.has(owner);
}

/** JRuby answers these lone names on every object. */
export const JAVA_PACKAGES: ReadonlySet<string> = new Set(['java', 'javax', 'javafx', 'org', 'com']);
