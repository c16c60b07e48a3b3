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

/** Every singular that an English plural may have, the word itself included: an inflector picks one of them. */
export function singularsOf(word: string): string[] {
  const forms = IRREGULAR_PLURALS.filter(([ending]) => ending.test(word));
  return [word, ...forms.map(([ending, singular]) => word.replace(ending, singular))];
}

/** Whether the words are the same but for their number. */
export function areFormsOfOneWord(one: string, other: string): boolean {
  return (
    one === other || (one[0] === other[0] && (singularsOf(one).includes(other) || singularsOf(other).includes(one)))
  );
}
