/** `html_parser` as `HtmlParser`, the way Zeitwerk does it. */
export function camelize(name: string): string {
  return name.split('_').map(capitalize).join('');
}

/** ActiveSupport's way. It leaves the capitals of the first word, and `acronyms` maps a word to its spelling. */
export function camelizeWithAcronyms(name: string, acronyms: ReadonlyMap<string, string>): string {
  const spell = (word: string): string => acronyms.get(word) ?? capitalize(word);
  return name.replace(/^[a-z\d]*/, spell).replace(/_([a-zA-Z\d]*)/g, (_match, word: string) => spell(word));
}

/** `Net::HTMLParser` as `net/html_parser`. */
export function underscore(name: string): string {
  return name
    .replaceAll('::', '/')
    .replace(/(?<=[A-Z\d])(?=[A-Z][a-z])|(?<=[a-z\d])(?=[A-Z])/g, '_')
    .toLowerCase();
}

/** What a constant, a file and a gem of one name have in common. */
export function lettersOf(name: string): string {
  return name.replace(/[_-]/g, '').toLowerCase();
}

function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
}
