import { literalText, optionOf, spells, withoutLocals, type CallValue } from '../facts/value.ts';
import type { BlockMeaning, BlockReader } from './description/library.ts';

/** `run_load_hooks(event, base)` runs the blocks that wait for the event in the body of `base`. */
export const EVENT_CALL = 'run_load_hooks';

/** The classes that announce an event, for where their gem is not installed. */
export const CLASSES_BY_EVENT: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    action_cable_channel: ['ActionCable::Channel::Base'],
    action_cable_connection: ['ActionCable::Connection::Base'],
    action_controller: ['ActionController::Base', 'ActionController::API'],
    action_controller_api: ['ActionController::API'],
    action_controller_base: ['ActionController::Base'],
    action_controller_test_case: ['ActionController::TestCase'],
    action_dispatch_integration_test: ['ActionDispatch::IntegrationTest'],
    action_dispatch_request: ['ActionDispatch::Request'],
    action_dispatch_response: ['ActionDispatch::Response'],
    action_dispatch_system_test_case: ['ActionDispatch::SystemTestCase'],
    action_mailbox: ['ActionMailbox::Base'],
    action_mailer: ['ActionMailer::Base'],
    action_mailer_test_case: ['ActionMailer::TestCase'],
    action_text_content: ['ActionText::Content'],
    action_text_rich_text: ['ActionText::RichText'],
    action_view: ['ActionView::Base'],
    action_view_test_case: ['ActionView::TestCase'],
    active_job: ['ActiveJob::Base'],
    active_job_test_case: ['ActiveJob::TestCase'],
    active_record: ['ActiveRecord::Base'],
    active_storage_attachment: ['ActiveStorage::Attachment'],
    active_storage_blob: ['ActiveStorage::Blob'],
    active_storage_record: ['ActiveStorage::Record'],
    active_support_test_case: ['ActiveSupport::TestCase'],
  }),
);

/** Counted from the files of `config/initializers`, which load at stage 0. */
const STAGES = { tasks: -1, reloader: 1, prepare: 2, afterInitialize: 3 };

/** The blocks that Rails keeps, and runs at a known point of its boot. */
export const bootBlocks: Readonly<Record<string, BlockReader>> = {
  on_load(call) {
    const event = spells(call.receiver, 'ActiveSupport') ? literalText(call.args[0]) : undefined;
    const changesSelf = event !== undefined && !optionOf(call, 'yield');
    return changesSelf ? { runs: 'later', context: 'hook', yields: 'receiver', event } : undefined;
  },
  // `self` is the reloader in these, and the railtie in `rake_tasks`.
  to_prepare(call) {
    if (isOnConfiguration(call)) return atStage(STAGES.prepare);
    const isOnReloader = spells(call.receiver, 'ActiveSupport::Reloader') || receiverNameOf(call) === 'reloader';
    return isOnReloader ? atStage(STAGES.reloader) : undefined;
  },
  rake_tasks: ({ receiver }) => (receiver ? undefined : atStage(STAGES.tasks)),
  after_initialize: (call) => (isOnConfiguration(call) ? atStage(STAGES.afterInitialize, 'unchanged') : undefined),
};

function atStage(stage: number, context: BlockMeaning['context'] = 'unknown'): BlockMeaning {
  return { runs: 'later', context, stage };
}

function isOnConfiguration(call: CallValue): boolean {
  return /^config(?:uration)?$/.test(receiverNameOf(call) ?? '');
}

function receiverNameOf({ receiver }: CallValue): string | undefined {
  const value = receiver && withoutLocals(receiver);
  return value?.is === 'call' ? value.name : undefined;
}
