const IRREGULAR_PLURALS: readonly (readonly [RegExp, string])[] = [
  [/people$/, 'person'],
  [/children$/, 'child'],
  [/men$/, 'man'],
  [/ice$/, 'ouse'],
  [/oxen$/, 'ox'],
  [/ies$/, 'y'],
  [/ves$/, 'f'],
  [/ves$/, 'fe'],
  [/ices$/, 'ex'],
  [/ices$/, 'ix'],
  [/zzes$/, 'z'],
  [/es$/, 'is'],
  [/es$/, ''],
  [/s$/, ''],
  [/a$/, 'um'],
  [/a$/, 'on'],
  [/i$/, 'us'],
];

const MAX_REMEMBERED = 50_000;

/** Every singular that an English plural may have, the word itself included: an inflector picks one of them. */
export const singularsOf = byWord((word) => {
  const forms = IRREGULAR_PLURALS.filter(([ending]) => ending.test(word));
  return [word, ...forms.map(([ending, singular]) => word.replace(ending, singular))];
});

/** Whether the words are the same but for their number. */
export function areFormsOfOneWord(one: string, other: string): boolean {
  return (
    one === other || (one[0] === other[0] && (singularsOf(one).includes(other) || singularsOf(other).includes(one)))
  );
}

/** Whether a macro that is given the word could make the name, by adding words before and after it. */
export function isBuiltOn(name: string, word: string): boolean {
  if (name === word) return true;
  const [parts, wanted] = [partsOf(name), partsOf(word)];
  const standsAt = (start: number): boolean => {
    return wanted.every(
      (part, index) => start + index < parts.length && areFormsOfOneWord(part, parts[start + index]!),
    );
  };
  return wanted.length > 0 && parts.some((_, start) => standsAt(start));
}

/** Many words, by their first parts, so that few need comparing with a name. */
export class WordIndex {
  private readonly byFirstPart = new Map<string, string[]>();

  constructor(words: Iterable<string>) {
    for (const word of words) {
      for (const form of singularsOf(partsOf(word)[0] ?? word)) {
        if (!this.byFirstPart.get(form)?.push(word)) this.byFirstPart.set(form, [word]);
      }
    }
  }

  /** Whether the name is built on one of them. */
  hasBaseOf(name: string): boolean {
    const isBase = (word: string): boolean => isBuiltOn(name, word);
    const startsBase = (form: string): boolean => !!this.byFirstPart.get(form)?.some(isBase);
    return (
      this.byFirstPart.size > 0 &&
      (startsBase(name) || partsOf(name).some((part) => singularsOf(part).some(startsBase)))
    );
  }
}

/** The words of a name in snake case or camel case, in lower case. */
export const partsOf = byWord((name) => {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter((part) => part !== '');
});

/** The same few thousand words are asked about again and again. */
function byWord(derive: (word: string) => string[]): (word: string) => readonly string[] {
  const known = new Map<string, readonly string[]>();
  return (word) => {
    if (known.size > MAX_REMEMBERED) known.clear();
    let forms = known.get(word);
    if (!forms) known.set(word, (forms = derive(word)));
    return forms;
  };
}
