import type { Rule } from '../src/engine/rule.ts';
import { parseError } from './parse-error.ts';
import { unusedSuppression } from './unused-suppression.ts';

export const rules: readonly Rule[] = [parseError, unusedSuppression];
