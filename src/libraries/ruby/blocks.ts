import { spells, withoutLocals, type CallValue } from '../../facts/value.ts';
import { each, type BlockMeaning, type BlockReader, type Library } from '../description/library.ts';

export const IN_PLACE: BlockMeaning = { runs: 'now', context: 'unchanged' };
const ON_RECEIVER: BlockMeaning = { ...IN_PLACE, yields: 'receiver' };
const MAYBE: BlockMeaning = { runs: 'maybe', context: 'unchanged' };
const LATER: BlockMeaning = { runs: 'later', context: 'unchanged' };
const NEW_MODULE: BlockMeaning = { runs: 'now', context: 'new-module', posesAsScope: true, yields: 'receiver' };
const OVER_LITERAL: BlockMeaning = { runs: 'now', context: 'unchanged', yields: 'items' };
const OVER_ITEMS: BlockMeaning = { runs: 'maybe', context: 'unchanged', yields: 'items' };

/** What Ruby's own methods do with a block. A method that is not listed may do anything with it. */
export const blocks: Library = {
  blocks: {
    ...each(
      'each reverse_each each_with_index each_with_object each_pair each_key map flat_map collect filter_map',
      overItems,
    ),
    ...each(
      `each_value each_line each_char each_byte each_slice each_cons each_index with_index with_object
       map! collect! reject! select! delete_if keep_if sort_by! sort_by min_by max_by inject reduce zip times upto downto
       step cycle any? all? none? one? detect reject partition take_while drop_while find_all find_index to_h
       transform_values transform_keys gsub gsub! sub sub! scan fetch foreach each_child each_entry`,
      onReceiver(MAYBE),
    ),
    // Query builders run the blocks of these under `instance_exec`.
    ...each('select filter find count sum min max sort group_by grep index', onPlainData),
    ...each<BlockReader>('tap then yield_self', ({ receiver, name }) =>
      receiver || name === 'tap' ? ON_RECEIVER : undefined,
    ),
    synchronize: IN_PLACE,
    ...each<BlockReader>('loop catch', (call) => (call.receiver ? undefined : IN_PLACE)),
    ...each('open chdir glob mktmpdir popen create', on(['File', 'Dir', 'IO', 'Tempfile', 'CSV'], MAYBE)),
    ...each('measure realtime', on(['Benchmark'], IN_PLACE)),
    timeout: on(['Timeout'], IN_PLACE),
    ...each<BlockReader>('at_exit fork trap', (call) => (call.receiver ? undefined : LATER)),
    ...each<BlockMeaning>('class_eval module_eval', { ...NEW_MODULE, context: 'class-eval' }),
    ...each<BlockMeaning>('class_exec module_exec', { runs: 'now', context: 'class-eval', posesAsScope: true }),
    instance_eval: { ...NEW_MODULE, context: 'instance-eval' },
    instance_exec: { runs: 'now', context: 'instance-eval', posesAsScope: true },
    refine: { runs: 'now', context: 'unknown' },
    define_method: { runs: 'later', context: 'method-body' },
    define_singleton_method: { runs: 'later', context: 'singleton-method-body' },
    new: (call) => {
      if (call.args.length === 0 && spells(call.receiver, 'Hash')) return LATER;
      if (call.args.length === 1 && spells(call.receiver, 'Array')) return MAYBE;
      return on(['Thread', 'Fiber', 'Enumerator'], LATER)(call) ?? on(['Class', 'Module', 'Struct'], NEW_MODULE)(call);
    },
    define: on(['Data'], NEW_MODULE),
  },
};

function overItems({ receiver }: CallValue): BlockMeaning | undefined {
  if (!receiver) return undefined;
  const items = withoutLocals(receiver);
  return items.is === 'list' && items.items.length > 0 ? OVER_LITERAL : OVER_ITEMS;
}

function onReceiver(meaning: BlockMeaning): BlockReader {
  return (call) => call.receiver && meaning;
}

function onPlainData({ receiver }: CallValue): BlockMeaning | undefined {
  const is = receiver && withoutLocals(receiver).is;
  return is === 'list' || is === 'hash' || is === 'literal' ? MAYBE : undefined;
}

function on(receivers: readonly string[], meaning: BlockMeaning): (call: CallValue) => BlockMeaning | undefined {
  return (call) => (receivers.some((path) => spells(call.receiver, path)) ? meaning : undefined);
}
