import { documentOf } from '../../src/model/index.ts';

/** All that the project's own files put into the graph, in its order, as lines to compare. */
export function describeGraph({ codebase, graph }) {
  const show = (entry) => {
    const { owner, name, is, namespace, superclass, target, module, visibility, isCertain, body, at, scope } = entry;
    const names = [owner, namespace, superclass, target, module].map((each) => each?.name);
    const place = `${scope.file.path}:${scope.id}:${at.start}`;
    return [...names, name, is, visibility, isCertain, body?.id, entry.method, entry.reason, place]
      .filter(Boolean)
      .join(' ');
  };
  const showAll = (...lists) => lists.map((entries) => [...entries].flat().map(show).join(', ')).join(' | ');
  const documents = codebase.ownFiles.map(documentOf);
  const lists = documents.flatMap(({ definitions, constants, methods, mixins }) => [
    definitions,
    constants,
    methods,
    mixins,
  ]);
  const entries = lists.flat();
  const namespaces = new Set(entries.flatMap((it) => [it.owner, it.namespace, it.superclass, it.target, it.module]));
  namespaces.delete(undefined);
  const timeOf = ({ order, sequence }) => order ?? sequence;
  return [
    showAll(entries.toSorted((a, b) => timeOf(a) - timeOf(b))),
    ...lists.map((list) => showAll(list)),
    ...documents.flatMap(({ methods }) => methods.map(({ name }) => showAll(graph.methodsNamed.get(name)))),
    ...[...namespaces].flatMap(({ constants, methods, mixins, mixedInto, gaps, macroCalls, subclasses }) => [
      showAll(constants.values(), methods.values(), mixins, mixedInto, gaps, macroCalls),
      subclasses.map(({ name }) => name).join(),
    ]),
  ];
}
