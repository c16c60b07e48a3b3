import {
  comesBefore,
  contextOf,
  isInOwnFile,
  programOf,
  projectOf,
  type Definition,
  type Namespace,
  type Scope,
  type Site,
} from '../../src/model/index.ts';

/** Whether the site may stand in the body that makes the class, and not in one that is sure to reopen it. */
export function isInMainBody({ scope }: Site, namespace: Namespace): boolean {
  const body = namespace.definitions.find((definition) => isInBodyOf(definition, scope));
  if (body) return mayBeMain(body);
  const isDefinee = (each: Scope): boolean => contextOf(each).definee?.namespace.subject === namespace;
  return namespace.form !== 'named' && !!scope.closest(isDefinee);
}

function isInBodyOf({ scope: outer, fact, at }: Definition, scope: Scope): boolean {
  const isBody = (each: Scope): boolean => {
    return fact ? each.fact === fact : each.fact.is === 'block' && each.fact.call.end === at.end;
  };
  return outer.file === scope.file && !!scope.closest(isBody);
}

function mayBeMain(body: Definition): boolean {
  const { definitions, builtin } = body.namespace;
  const program = programOf(body.scope.file);
  const project = projectOf(body.scope.file);
  if (builtin?.core) return false;
  const others = definitions.filter((other) => other !== body && other.by !== 'folder' && program.seesSite(other));
  const isEarlier = (other: Definition): boolean => other.scope.file.gem !== undefined || comesBefore(other, body);
  // A patch of a library is often filed under that library's own path, as `core_ext/erb/util.rb` is.
  const isPatch =
    !!builtin && project.dependencies.requiresOf(builtin).some(({ scope }) => scope.file === body.scope.file);
  if (isPatch) return false;
  if (isInOwnFile(body) && !others.some((other) => isInOwnFile(other) && isEarlier(other))) return true;
  if (builtin && others.length === 0) return !project.dependencies.isRequired(builtin, program);
  const isOnlyOneWithSuperclass = !builtin && body.hasSuperclass && !others.some((other) => other.hasSuperclass);
  if (isOnlyOneWithSuperclass) return true;
  const isBare = methodNamesIn(body).length === 0;
  const isFuller = (other: Definition): boolean => isBare && methodNamesIn(other).includes('initialize');
  return !others.some(
    (other) => isInOwnFile(other) || isEarlier(other) || (isFuller(other) && !comesBefore(body, other)),
  );
}

function methodNamesIn({ scope, fact }: Definition): string[] {
  return scope.file.outline.statements.flatMap((each) =>
    each.is === 'def' && each.scope === fact?.id ? each.name : [],
  );
}
