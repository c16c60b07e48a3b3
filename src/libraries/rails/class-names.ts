import { isTrue, literalText, optionOf, type CallValue } from '../../facts/value.ts';

/** It turns a string into the constant of that name, or raises. */
export const RESOLVES_RECEIVER = 'constantize';

export const ASSOCIATIONS = ['belongs_to', 'has_one', 'has_many', 'has_and_belongs_to_many'];
export const RECORD_CLASS = 'ActiveRecord::Base';

const CONSTANT_PATH = /^(?:::)?[A-Z]\w*(?:::[A-Z]\w*)*$/;

/** Whether the call's block lists routes, as that of `Rails.application.routes.draw` does. */
export function isRouteTable({ name, receiver }: CallValue): boolean {
  return name === 'draw' && receiver !== undefined;
}

/** The path that `"Name".constantize` looks up, from the top level. */
export function constantizedPath({ name, receiver }: CallValue): string | undefined {
  const text = name === RESOLVES_RECEIVER ? literalText(receiver) : undefined;
  return text !== undefined && CONSTANT_PATH.test(text) ? text : undefined;
}

/** The literal `class_name:` of an association. A polymorphic one takes its class from a column. */
export function associatedClassName(call: CallValue): string | undefined {
  const text = literalText(optionOf(call, 'class_name'));
  const isUsed = !call.receiver && !isTrue(optionOf(call, 'polymorphic')) && !optionOf(call, 'anonymous_class');
  return isUsed && text !== undefined && CONSTANT_PATH.test(text) ? text : undefined;
}

/** The full names that an association tries in turn: under its model, and under each namespace around that. */
export function associationCandidates(className: string, model: string): string[] {
  if (className.startsWith('::')) return [className];
  const segments = model.split('::');
  const outer = segments.map((_, dropped) => segments.slice(0, segments.length - dropped).join('::'));
  return [...outer.map((prefix) => `::${prefix}::${className}`), `::${className}`];
}
