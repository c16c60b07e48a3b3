import type { Rule } from '../src/engine/rule.ts';
import { aliasAfterPrepend } from './alias-after-prepend.ts';
import { brokenAutoload } from './broken-autoload.ts';
import { compactNesting } from './compact-nesting.ts';
import { coreMonkeyPatch } from './core-monkey-patch.ts';
import { ineffectiveInclude } from './ineffective-include.ts';
import { kindMismatch } from './kind-mismatch.ts';
import { leakedConstant } from './leaked-constant.ts';
import { methodMissingRecursion } from './method-missing-recursion.ts';
import { methodMissingShadowed } from './method-missing-shadowed.ts';
import { misleadingScope } from './misleading-scope.ts';
import { missingRespondToMissing } from './missing-respond-to-missing.ts';
import { namespaceInclude } from './namespace-include.ts';
import { parseError } from './parse-error.ts';
import { prematureConstant } from './premature-constant.ts';
import { prematureInclude } from './premature-include.ts';
import { shadowedCoreClass } from './shadowed-core-class.ts';
import { superclassMismatch } from './superclass-mismatch.ts';
import { topLevelCollision } from './top-level-collision.ts';
import { topLevelInclude } from './top-level-include.ts';
import { topLevelMethod } from './top-level-method.ts';
import { unreachableConstant } from './unreachable-constant.ts';
import { unusedSuppression } from './unused-suppression.ts';
import { wrongReceiver } from './wrong-receiver.ts';

export const rules: readonly Rule[] = [
  compactNesting,
  unreachableConstant,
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
  prematureInclude,
  namespaceInclude,
  methodMissingRecursion,
  methodMissingShadowed,
  missingRespondToMissing,
  parseError,
  unusedSuppression,
];
