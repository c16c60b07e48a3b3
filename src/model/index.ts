// The model's one read-only face. Nothing outside src/model imports any other of its files.
export * from './build-project.ts';

export * from './scopes/alternatives.ts';
export * from './scopes/codebase.ts';
export * from './scopes/layout.ts';
export * from './scopes/name-patterns.ts';
export * from './scopes/project-file.ts';
export * from './scopes/scope.ts';
export * from './scopes/site.ts';

export * from './loading/autoloaded.ts';
export * from './loading/dependencies.ts';
export * from './loading/load-graph.ts';
export * from './loading/load-order.ts';
export * from './loading/run.ts';

export * from './graph/context.ts';
export * from './graph/document.ts';
export * from './graph/graph.ts';
export * from './graph/namespace.ts';

export * from './lookup/ancestors.ts';
export * from './lookup/answer.ts';
export * from './lookup/constants.ts';
export * from './lookup/descendants.ts';
export * from './lookup/gap-names.ts';
export * from './lookup/gaps.ts';
export * from './lookup/hooks.ts';
export * from './lookup/methods.ts';
export * from './lookup/origins.ts';
export * from './lookup/own-constant.ts';
export * from './lookup/own-files.ts';
export * from './lookup/presence.ts';
export * from './lookup/project.ts';
export * from './lookup/search.ts';
export * from './lookup/universal.ts';
export * from './lookup/unknown-targets.ts';

export * from './inference/contexts.ts';
export * from './inference/factories.ts';
export * from './inference/meanings.ts';
export * from './inference/paths.ts';
export * from './inference/receivers.ts';

export * from './analysis/autoloaded-files.ts';
export * from './analysis/bodies.ts';
export * from './analysis/call-tree.ts';
export * from './analysis/calls.ts';
export * from './analysis/compact-paths.ts';
export * from './analysis/contenders.ts';
export * from './analysis/dsl-blocks.ts';
export * from './analysis/every-object.ts';
export * from './analysis/expected-errors.ts';
export * from './analysis/guards.ts';
export * from './analysis/loops/find-loops.ts';
export * from './analysis/loops/hook-loops.ts';
export * from './analysis/loops/missing-hooks.ts';
export * from './analysis/loops/object-loops.ts';
export * from './analysis/loops/reach.ts';
export * from './analysis/loops/round.ts';
export * from './analysis/method-missing.ts';
export * from './analysis/namesakes.ts';
export * from './analysis/open-struct-fields.ts';
export * from './analysis/order.ts';
export * from './analysis/questions/ancestry.ts';
export * from './analysis/questions/method-order.ts';
export * from './analysis/questions/named.ts';
export * from './analysis/questions/resolution.ts';
export * from './analysis/questions/symbols.ts';
export * from './analysis/redefinitions.ts';
export * from './analysis/references.ts';
export * from './analysis/shadowing.ts';
export * from './analysis/top-level.ts';
export * from './analysis/unlisted-descendants.ts';
export * from './analysis/written-constants.ts';
export * from './analysis/written-methods.ts';
