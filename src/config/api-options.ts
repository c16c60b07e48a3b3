import type { LintOptions } from '../api.ts';
import { optionalStats } from '../workspace/disk/paths.ts';
import { didYouMean } from './did-you-mean.ts';

type Expectation = readonly [wording: string, holds: (value: unknown) => boolean];

const isName = (value: unknown): value is string => typeof value === 'string' && value !== '';

const NAMES: Expectation = ['an array of strings, none empty', (value) => Array.isArray(value) && value.every(isName)];
const PATH_OR_FALSE: Expectation = ['a path or false', (value) => value === false || isName(value)];

const EXPECTED: Readonly<Record<keyof LintOptions, Expectation>> = {
  paths: NAMES,
  cwd: ['the path of a folder', (value) => isName(value) && optionalStats(value)?.isDirectory() === true],
  sources: [
    'an object of strings',
    (value) => isPlainObject(value) && Object.values(value).every((text) => typeof text === 'string'),
  ],
  config: ['a path', isName],
  select: NAMES,
  ignore: NAMES,
  baseline: PATH_OR_FALSE,
  gems: ['true or false', (value) => typeof value === 'boolean'],
  cache: PATH_OR_FALSE,
  jobs: ['a whole number from 1 up', (value) => Number.isInteger(value) && Number(value) >= 1],
};

/** For callers without a type checker, whose slip would otherwise lint the wrong thing. @throws TypeError */
export function rejectWrongOptions(options: unknown): void {
  if (!isPlainObject(options)) throw new TypeError('lint takes an object, such as { paths: ["app"] }');
  const names = Object.keys(EXPECTED);
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) throw new TypeError(`lint has no option \`${name}\`.${didYouMean(name, names)}`);
    const [wording, holds] = EXPECTED[name as keyof LintOptions];
    if (value !== undefined && !holds(value)) throw new TypeError(`${name} must be ${wording}`);
  }
}

function isPlainObject(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]';
}
