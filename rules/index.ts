import type { Rule } from '../src/rule.ts';
import { aliasAfterPrepend } from './alias-after-prepend/index.ts';
import { brokenAutoload } from './broken-autoload/index.ts';
import { compactNesting } from './compact-nesting/index.ts';
import { coreMonkeyPatch } from './core-monkey-patch/index.ts';
import { ineffectiveInclude } from './ineffective-include/index.ts';
import { kindMismatch } from './kind-mismatch/index.ts';
import { leakedConstant } from './leaked-constant/index.ts';
import { methodMissingRecursion } from './method-missing-recursion.ts';
import { methodMissingShadowed } from './method-missing-shadowed/index.ts';
import { misleadingScope } from './misleading-scope/index.ts';
import { missingRespondToMissing } from './missing-respond-to-missing.ts';
import { namespaceInclude } from './namespace-include/index.ts';
import { parseError } from './parse-error.ts';
import { prematureConstant } from './premature-constant/index.ts';
import { prematureInclude } from './premature-include/index.ts';
import { shadowedCoreClass } from './shadowed-core-class/index.ts';
import { superclassMismatch } from './superclass-mismatch/index.ts';
import { topLevelCollision } from './top-level-collision/index.ts';
import { topLevelInclude } from './top-level-include.ts';
import { topLevelMethod } from './top-level-method.ts';
import { unreachableConstant } from './unreachable-constant/index.ts';
import { unusedSuppression } from './unused-suppression.ts';
import { wrongReceiver } from './wrong-receiver/index.ts';
import { missingRequire } from './missing-require/index.ts';
import { undefinedConstant } from './undefined-constant/index.ts';
import { misspelledName } from './misspelled-name/index.ts';
import { undefinedMethod } from './undefined-method/index.ts';

export const rules: readonly Rule[] = [
  compactNesting,
  unreachableConstant,
  undefinedConstant,
  missingRequire,
  prematureConstant,
  kindMismatch,
  superclassMismatch,
  shadowedCoreClass,
  brokenAutoload,
  leakedConstant,
  topLevelMethod,
  topLevelInclude,
  topLevelCollision,
  ineffectiveInclude,
  aliasAfterPrepend,
  coreMonkeyPatch,
  misleadingScope,
  wrongReceiver,
  undefinedMethod,
  misspelledName,
  prematureInclude,
  namespaceInclude,
  methodMissingRecursion,
  methodMissingShadowed,
  missingRespondToMissing,
  parseError,
  unusedSuppression,
];
