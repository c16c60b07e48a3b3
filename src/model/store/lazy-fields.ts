// Objects whose fields are read from a heap when they are first asked for. No accessor here closes over a reader:
// V8's optimized code would keep that one alive, with its whole model, and each reader would need code of its own.
import type { Fields, Shape, WordSource } from './heap-format.ts';

const SOURCE = Symbol('source');
const POSITION = Symbol('position');
export const UNREAD = Symbol('unread');

interface Placed {
  [SOURCE]: WordSource;
  [POSITION]: number;
}

/** Its accessors are the hottest code of a check, and V8 inlines them well only with fields that have plain names. */
interface LazyInstance {
  $id: number;
  $source: WordSource;
  $position: number;
  $values: unknown[];
}

const INSTANCE_KEYS = 4;

function fieldOf(source: WordSource, position: number): unknown {
  return source.read(source.words[position]!);
}

/** An empty literal, for `deferField`. */
export function lazyLiteral(source: WordSource, position: number): Fields {
  return { [SOURCE]: source, [POSITION]: position };
}

const deferredFields: PropertyDescriptor[] = [];

export function deferField(literal: Fields, key: string, index: number): void {
  deferredFields[index] ??= {
    enumerable: true,
    get(this: Placed) {
      return fieldOf(this[SOURCE], this[POSITION] + index);
    },
  };
  Object.defineProperty(literal, key, deferredFields[index]);
}

interface Template {
  readonly prototype: object;
  readonly unread: readonly unknown[];
}

const templates = new WeakMap<Shape, Template>();

export function lazyInstance(shape: Shape, base: object, source: WordSource, id: number, position: number): object {
  let template = templates.get(shape);
  if (!template) templates.set(shape, (template = templateOf(shape, base)));
  const instance = Object.create(template.prototype) as LazyInstance;
  instance.$id = id;
  instance.$source = source;
  instance.$position = position;
  instance.$values = template.unread.slice();
  return instance;
}

function templateOf({ keys }: Shape, base: object): Template {
  const prototype = Object.create(base) as object;
  for (const [index, key] of keys.entries()) {
    Object.defineProperty(prototype, key, {
      get(this: LazyInstance) {
        const value = this.$values[index];
        return typeof value === 'symbol'
          ? (this.$values[index] = fieldOf(this.$source, this.$position + index))
          : value;
      },
      set(this: LazyInstance, value: unknown) {
        this.$values[index] = value;
      },
    });
  }
  return { prototype, unread: keys.map(() => UNREAD) };
}

/** Undefined for anything but an instance that was read from a heap. */
export function idOfInstance(value: unknown): number | undefined {
  return (value as Partial<LazyInstance> | undefined)?.$id;
}

/** The fields of such an instance in their order, each `UNREAD` until it is asked for or set. */
export function valuesOf(object: object): readonly unknown[] | undefined {
  return (object as Partial<LazyInstance>).$values;
}

/** The keys that the object has itself: for such an instance, those of the fields that it has gained. */
export function ownKeysOf(object: object): string[] {
  return valuesOf(object) ? Object.keys(object).slice(INSTANCE_KEYS) : Object.keys(object);
}
