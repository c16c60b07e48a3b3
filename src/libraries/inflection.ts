/** `html_parser` as `HtmlParser`. `acronyms` maps a lower-case word to its spelling. */
export function camelize(name: string, acronyms?: ReadonlyMap<string, string>): string {
  return name
    .split('_')
    .map((word) => acronyms?.get(word) ?? word.charAt(0).toUpperCase() + word.slice(1).toLowerCase())
    .join('');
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
