/** What every lookup gives. `likely` is the result if nothing unknown gets in the way; no error may rest on it. */
export type Answer<Result> =
  | { readonly is: 'found'; readonly result: Result }
  | { readonly is: 'absent' }
  | { readonly is: 'unknown'; readonly reason: string; readonly likely?: Result };

export const ABSENT: Answer<never> = { is: 'absent' };

export function found<Result>(result: Result): Answer<Result> {
  return { is: 'found', result };
}

export function unknown<Result>(reason: string, likely?: Result): Answer<Result> {
  return { is: 'unknown', reason, likely };
}

export function certain<Result>(answer: Answer<Result>): Result | undefined {
  return answer.is === 'found' ? answer.result : undefined;
}

export function likely<Result>(answer: Answer<Result>): Result | undefined {
  return answer.is === 'unknown' ? answer.likely : certain(answer);
}
