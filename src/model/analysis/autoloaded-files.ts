import type { CallFact } from '../../facts/file-facts.ts';
import type { Definition } from '../graph/namespace.ts';
import type { ExpectedConstant } from '../loading/autoloaded.ts';
import { projectOf } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Site } from '../scopes/scope.ts';
import { hasRunBefore } from './order.ts';

/** The file that Ruby loads on meeting the statement's name, before it goes on. */
export function autoloadedFileOf(definition: Definition): ProjectFile | undefined {
  const { namespace, scope } = definition;
  const { autoloaded } = projectOf(scope.file);
  const file = autoloaded.fileOf(namespace.name);
  const expectation = file && autoloaded.expectations.get(file);
  if (expectation) return file === scope.file || runsUnderLoader(definition, expectation) ? file : undefined;
  for (const entry of namespace.origin?.constants.get(namespace.lastName) ?? []) {
    const [load, more] = entry.is === 'autoload' ? entry.scope.file.loads.filter(({ call }) => call === entry.at) : [];
    if (load && !more && (load.to === scope.file || hasRunBefore(entry, definition))) return load.to;
  }
  return undefined;
}

/** Whether an autoloader has made the namespace a module, for a folder with no file beside it. */
export function isMadeForFolder({ namespace, scope }: Definition): boolean {
  const { autoloaded, dependencies } = projectOf(scope.file);
  const { name, lastName, origin, builtin, definitions } = namespace;
  if (!autoloaded.folders.has(name) || origin?.constants.get(lastName)?.some(({ is }) => is === 'autoload'))
    return false;
  // Unread code may have made it a class first, unless the other files of the folder open it as a module.
  const isOpenedAsModule = definitions.filter(({ by, kind }) => by === 'keyword' && kind === 'module').length > 1;
  const mayBeForeign =
    dependencies.areOpen || dependencies.maySupply(name.split('::')[0]!) || autoloaded.hasUnreadHost(scope.file);
  if (builtin || (mayBeForeign && !isOpenedAsModule)) return false;
  return definitions.every(({ kind, scope: { file } }) => {
    const isEnforced = autoloaded.expectations.get(file)?.enforces === 'exactly' && !isRequiredByName(file);
    return kind === 'module' || (isEnforced && autoloaded.expectations.get(file)?.root.loads !== 'unless-exempt');
  });
}

export function isRequiredByName({ loadedBy }: ProjectFile): boolean {
  return loadedBy.some(({ call }) => call);
}

/** A call on the loader, such as `setup`, in the file that sets it up. */
export function loaderCall({ setup }: ExpectedConstant, name: string): Site | undefined {
  const isIt = (call: CallFact): boolean => call.name === name && call.receiver !== undefined;
  const call = setup.uses().calls.find(isIt);
  return call && setup.siteOf(call);
}

function runsUnderLoader(site: Site, expectation: ExpectedConstant): boolean {
  const { file } = site.scope;
  const { autoloaded, loadOrder } = projectOf(file);
  if (autoloaded.expectations.has(file) && !isRequiredByName(file)) return true;
  const start = loaderCall(expectation, 'setup');
  if (start) return hasRunBefore(start, site);
  // Rails sets its loaders up as it boots, which is over by the time that a test runs.
  return (
    file.role === 'test' && loadOrder.precedes({ file: expectation.setup, offset: 0 }, { file, offset: site.at.start })
  );
}
