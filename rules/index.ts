import type { Rule } from '../src/engine/rule.ts';
import { parseError } from './parse-error.ts';

export const rules: readonly Rule[] = [parseError];
