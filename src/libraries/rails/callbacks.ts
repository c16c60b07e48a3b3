import { optionOf, type CallValue, type Value } from '../../facts/value.ts';
import { each, type BlockMeaning } from '../description/library.ts';
import { formsOf, positional } from './model-macros.ts';

const around = (events: string): string => formsOf('before_% after_% around_%', events.split(' ')).join(' ');

const ACTION = formsOf('% prepend_% append_%', around('action').split(' ')).join(' ');
const RECORD = `${around('save create update destroy')} before_validation after_validation after_initialize after_find
  after_touch before_commit after_rollback after_commit after_create_commit after_update_commit after_destroy_commit
  after_save_commit validate`;
const JOB = around('perform enqueue');
const VALIDATIONS = formsOf(
  'validates_%_of',
  'presence absence length size format inclusion exclusion numericality uniqueness comparison'.split(' '),
).join(' ');

/** The symbols that name methods, among the arguments of each macro that calls them. */
export const callbacks: Readonly<Record<string, (call: CallValue) => readonly Value[]>> = {
  ...each(`${ACTION} ${RECORD} ${JOB} ${around('deliver')} ${VALIDATIONS}`, (call: CallValue) => [
    ...positional(call),
    ...conditionsOf(call),
  ]),
  // A validator of the project's own need not read the attribute, and these two define it.
  ...each('validates validates!', (call: CallValue) => {
    const isRead = ['presence', 'length', 'format', 'inclusion', 'numericality'].some((key) => optionOf(call, key));
    return [...(isRead && !optionOf(call, 'acceptance') ? positional(call) : []), ...conditionsOf(call)];
  }),
  rescue_from: (call) => [optionOf(call, 'with') ?? []].flat(),
  delegate: (call) => [optionOf(call, 'to') ?? []].flat(),
};

/** A class that has its own such method decides what the macro's plain arguments mean. */
export const callbackReaders: Readonly<Record<string, string>> = each(
  `validates validates! ${VALIDATIONS}`,
  'read_attribute_for_validation',
);

/** The blocks of callbacks run on an instance. */
export const callbackBlocks: Readonly<Record<string, BlockMeaning>> = {
  ...each(ACTION, onInstanceOf('ActionController::Base', 'ActionController::API', 'ActionMailer::Base')),
  ...each(RECORD.replace('after_initialize', ''), onInstanceOf('ActiveRecord::Base')),
  ...each(JOB, onInstanceOf('ActiveJob::Base')),
};

function onInstanceOf(...under: string[]): BlockMeaning {
  return { runs: 'later', context: 'instance', under };
}

function conditionsOf(call: CallValue): Value[] {
  return ['if', 'unless'].flatMap((key) => {
    const condition = optionOf(call, key);
    return condition?.is === 'list' ? condition.items : (condition ?? []);
  });
}
