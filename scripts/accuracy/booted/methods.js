// Asks the model about every method that reflection shows on the application's classes and in its view.
import { rblint, readProject } from '../source.js';

const MADE_UP = 'no_such_name';

/** This is the model's "absent", before `undefined-method` asks for further evidence. */
export async function askAboutMethods({ folder, truth, cache }) {
  const project = rblint.buildProject(await readProject(folder, { cache }));
  const ask = (names, place, isAbsent) =>
    [...names, MADE_UP].map((name) => ({
      name: `${name} on ${place}`,
      exists: name !== MADE_UP,
      isAbsent: isAbsent(name),
    }));
  const ofType = (type, names) =>
    ask(names, type.name, (name) => {
      return !rblint.hasMethod(type, name, project) && !rblint.doubtAboutFailure(name, rblint.lineageOf(type, project));
    });
  const view = project.codebase.fileAt(`${folder}/app/views/books/index.html.erb`);
  const views = rblint.viewsAt(view.scopes.top);
  return [
    ...truth.classes.flatMap(({ name, instance, singleton }) => {
      const type = project.graph.existing(name);
      return [...ofType(type, instance), ...ofType(type.singleton, singleton)];
    }),
    ...ask(truth.view.methods, 'a view', (name) => {
      return !rblint.isDefinedSomewhere(name, project) && rblint.viewsLack(name, views, view);
    }),
  ];
}
