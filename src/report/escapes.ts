/** Control characters, line separators, lone surrogates and the marks that reorder text. Not the tab. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** One line of someone's text, with whatever a terminal would act on spelled out. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
  });
}

/** JSON that reads back the same, but holds nothing that a terminal or a CI runner would act on. */
export function jsonText(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\x7F-\x9F\u2028-\u202E\u2066-\u2069]|(?<=##)\[/g, escape)}\n`;
}

/** GitHub's runner obeys `::command` at the start of a line, even indented, and `##[command]` anywhere. */
export function withoutRunnerCommands(text: string): string {
  return text.replace(/^([^\S\n]*)::/gm, '$1\\::').replaceAll('##[', '##\\[');
}
