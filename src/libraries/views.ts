/** Rails, Sinatra and Roda keep templates in `views`; ViewComponent and Cells keep them beside their classes. */
const VIEW_FOLDER = /\/(?:views|app\/(?:components|cells))\//;

/** What lies under these is copied into another project, or is a test's data. */
const NOT_RENDERED_HERE = /\/(?:(?:\w+_)?(?:generators?|templates?)|skeletons?|fixtures?)\//;

export function hasErbName(path: string): boolean {
  return path.endsWith('.erb');
}

/** Whether the project renders an ERB file at this path, which starts at the project's root with a `/`. */
export function isInViewFolder(path: string): boolean {
  const folder = VIEW_FOLDER.exec(path);
  return folder !== null && !NOT_RENDERED_HERE.test(path.slice(0, folder.index + 1));
}

/**
 * Whether a file that was read is a view; no other ERB is read. A view's code is the body of a method that the
 * framework makes, so its `self` is not known, and a bare name may be a local that the caller passes.
 */
export function isView(file: { readonly path: string }): boolean {
  return hasErbName(file.path);
}

export const LOCALS_OPTION = 'locals';
export const PARTIAL_OPTION = 'partial';
export const PAGE_OPTIONS = ['template', 'action'];
/** Stands for the keys of a hash that is not written out. */
export const ANY_LOCAL = '*';

/** The same, where the hash goes to the one page that `template` names, such as `orders/show`. */
export function anyLocalOf(template: string): string {
  return ANY_LOCAL + template.replace(/^.*\/|\..*/g, '');
}
