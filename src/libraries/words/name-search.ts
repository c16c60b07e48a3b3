const MAX_SEARCHES = 40;

/**
 * Tells whether a generated table lists a name on one of the lines of some kind. A check of one file asks about a few
 * names, for which a search of the text is far cheaper than a set of them all.
 */
export class NameSearch {
  private readonly answers = new Map<string, boolean>();
  private names: ReadonlySet<string> | undefined;

  /** `line` matches a whole line of that kind, and captures its names with spaces between them. */
  constructor(
    private readonly text: () => string,
    private readonly line: RegExp,
  ) {}

  get all(): ReadonlySet<string> {
    const lines = (): RegExpExecArray[] => [...this.text().matchAll(new RegExp(this.line, 'gm'))];
    return (this.names ??= new Set(lines().flatMap(([, names]) => names!.split(' '))));
  }

  has(name: string): boolean {
    if (this.names || this.answers.size > MAX_SEARCHES) return this.all.has(name);
    if (!this.answers.has(name)) this.answers.set(name, this.search(name));
    return this.answers.get(name)!;
  }

  private search(name: string): boolean {
    const text = this.text();
    // A search that starts with a space would stop at every name.
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      const next = text[at + name.length];
      if (text[at - 1] !== ' ' || (next !== ' ' && next !== '\n' && next !== undefined)) continue;
      const end = text.indexOf('\n', at);
      const line = text.slice(text.lastIndexOf('\n', at) + 1, end < 0 ? undefined : end);
      if (this.line.exec(line)?.[1]!.split(' ').includes(name)) return true;
    }
    return false;
  }
}
