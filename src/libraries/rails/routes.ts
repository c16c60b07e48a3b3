import { literalText, optionOf, type CallValue, type Value } from '../../facts/value.ts';

/** The controller that a route sends requests to. */
export interface RoutedController {
  /** Its folders and its name, as in `admin/users`. */
  readonly segments: readonly string[];
  /** The name is that of a singular resource, which is routed to its plural. */
  readonly isSingular: boolean;
  /** The literal that names it. */
  readonly written: string;
}

export const ROUTES_FILE = '/config/routes.rb';
export const MOUNT = 'mount';

const VERBS = new Set('get post put patch delete options match root'.split(' '));
const RESOURCES = new Set(['resources', 'resource']);
/** Blocks that run in place, and change the module only by their options. */
const GROUPS = new Set(
  `namespace scope resources resource member collection nested new constraints defaults controller shallow
   authenticate authenticated unauthenticated devise_scope each`.split(/\s+/),
);
const DRAWN_FILE = /\/config\/routes\/(.+)\.rb$/;
const CONTROLLER_PATH = /^\/?[a-z]\w*(?:\/[a-z]\w*)*$/;

/** The name under which `draw` finds the file at this path, and the path of the table that it belongs to. */
export function drawnFileAt(path: string): { name: string; tablePath: string } | undefined {
  const name = DRAWN_FILE.exec(path)?.[1];
  return name === undefined ? undefined : { name, tablePath: path.replace(DRAWN_FILE, ROUTES_FILE) };
}

export function draws({ name, receiver, args }: CallValue, file: string): boolean {
  return name === 'draw' && !receiver && literalText(args[0]) === file;
}

export function isRouteGroup(name: string): boolean {
  return GROUPS.has(name);
}

export function isRouteCall(name: string): boolean {
  return VERBS.has(name) || GROUPS.has(name);
}

/** `around` are the calls whose blocks hold the route, outermost first. Undefined where it names none, or may not. */
export function controllerOf(call: CallValue, around: readonly CallValue[]): RoutedController | undefined {
  const written = writtenController(call);
  const modules = [...around, call].map(moduleOf);
  if (written === undefined || !CONTROLLER_PATH.test(written) || !around.every(({ name }) => GROUPS.has(name)))
    return undefined;
  if (modules.includes(undefined) || around.some((outer) => isRedirected(outer, call))) return undefined;
  const segments = (written.startsWith('/') ? [written] : [...modules, written]).join('/').split('/').filter(Boolean);
  const isSingular = call.name === 'resource' && !optionOf(call, 'controller');
  return { segments, isSingular, written };
}

function writtenController(call: CallValue): string | undefined {
  const [first] = call.args;
  const chosen = optionOf(call, 'controller');
  if (hasHiddenOptions(call)) return undefined;
  if (RESOURCES.has(call.name)) {
    // One that lists no action only lends its path to the routes inside it.
    const only = optionOf(call, 'only');
    const hasActions = !only || (only.is === 'list' ? only.items.some(isAction) : isAction(only));
    const isOne = call.args.filter(({ is }) => is !== 'hash').length === 1;
    const mayLackActions = optionOf(call, 'except')?.is === 'unknown' || listsEveryAction(optionOf(call, 'except'));
    return hasActions && isOne && !mayLackActions && !optionOf(call, 'to') ? literalText(chosen ?? first) : undefined;
  }
  if (!VERBS.has(call.name)) return undefined;
  const rocket = first?.is === 'hash' ? first.entries.find(([key]) => key.is === 'string')?.[1] : undefined;
  const target = optionOf(call, 'to') ?? rocket ?? (call.name === 'root' && first?.is === 'string' ? first : undefined);
  if (!target) return literalText(chosen);
  return /^([^#]+)#/.exec(target.is === 'string' ? target.text : '')?.[1];
}

/** The folder that a call adds to the controllers inside it; undefined where it is computed. */
function moduleOf(call: CallValue): string | undefined {
  const module = optionOf(call, 'module');
  if (call.name !== 'each' && hasHiddenOptions(call)) return undefined;
  if (module) return literalText(module);
  return call.name === 'namespace' ? literalText(call.args[0]) : '';
}

/** Whether an outer `scope` chooses the actions or the target for the resources in it. */
function isRedirected(outer: CallValue, { name }: CallValue): boolean {
  const isScope = outer.name === 'scope' || outer.name === 'namespace';
  return RESOURCES.has(name) && isScope && ['to', 'only', 'except'].some((option) => optionOf(outer, option));
}

/** Options in a variable or a double splat. */
function hasHiddenOptions({ name, args }: CallValue): boolean {
  const last = args.at(-1);
  if (!last || name === 'constraints' || name.includes('authenticate')) return false;
  if (last.is === 'hash') return last.entries.some(([key]) => key.is === 'unknown');
  return literalText(last) === undefined && last.is !== 'template';
}

function isAction(value: Value): boolean {
  return /^(?:index|show|new|create|edit|update|destroy)$/.test(literalText(value) ?? '');
}

function listsEveryAction(except: Value | undefined): boolean {
  return except !== undefined && (except.is === 'list' ? except.items.length >= 6 : !literalText(except));
}

/** The plural by English's regular rules. */
export function regularPluralOf(word: string): string {
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return /(?:x|ch|sh|ss|us)$/.test(word) ? `${word}es` : word.endsWith('s') ? word : `${word}s`;
}

/** Whether `PATH.routes` or `PATH.application.routes` is an application's table. */
export function isApplicationName(path: string): boolean {
  return /^(?:::)?Rails$|::Application$/.test(path);
}

export function setsOnlyModule({ name, args }: CallValue): boolean {
  const [options, more] = args;
  return (
    name === 'scope' &&
    !more &&
    options?.is === 'hash' &&
    !!optionOf({ args }, 'module') &&
    options.entries.length === 1
  );
}

/** Whether the first declares all the routes of the second's resource. */
export function hasPathOf(first: CallValue, second: CallValue): boolean {
  const [resource, options] = first.args;
  const isSame = first.name === second.name && literalText(resource) === literalText(second.args[0]);
  return RESOURCES.has(first.name) && isSame && !options && !optionOf(second, 'path');
}
