import { threadCount } from '../../src/workspace/extraction/extract-all.ts';
import { queueJobs, takeJobs } from '../../src/workspace/extraction/job-queue.ts';
import { packFacts } from '../../src/workspace/extraction/pack-facts.ts';
import { sharedParser } from '../../src/workspace/extraction/shared-parser.ts';
import { extractBlocking } from '../../src/workspace/extraction/thread.ts';
import { open, write } from './scratch.js';

const files = (count, size) => Array.from({ length: count }, () => new Uint8Array(size));

test('threads start only when the work pays for them', () => {
  expect(threadCount(files(50, 2000), 0, 8)).toBe(1);
  expect(threadCount(files(1, 5_000_000), 0, 8)).toBe(1);
  expect(threadCount(files(1000, 5000), 0, 3)).toBe(3);
  expect(threadCount(files(1000, 5000), 0, 1)).toBe(1);
});

test('a worker parses an edited file while this thread unpacks a large project', () => {
  expect(threadCount(files(1, 5000), 100_000, 8)).toBe(1);
  expect(threadCount(files(1, 5000), 20_000_000, 8)).toBe(2);
  expect(threadCount(files(1, 5000), 20_000_000, 1)).toBe(1);
});

test('takers from the two ends of a queue get each file once', () => {
  const queue = queueJobs(['ccc', 'a', 'eeeee', 'bb', 'dddd'].map((text) => Buffer.from(text)));
  const [small, other, large] = ['small', 'small', 'large'].map((from) => takeJobs(queue, from));
  const taken = [large, small, other, large, small, large, other].map((taker) => taker.next().value?.[0]);
  expect(taken).toEqual([2, 1, 3, 4, 0, undefined, undefined]);
});

test('a fault of the parser fails one file, and is not taken for a refusal that could be cached', () => {
  const parser = {
    parse() {
      throw new Error('out of memory');
    },
  };
  expect(packFacts(parser, Buffer.from('A'))).toEqual({ fault: 'rblint failed on it (out of memory)' });
});

test('a worker gives the bytes that this thread gives', async () => {
  const parser = await sharedParser();
  const contents = ['class Café; def x = Y.z; end', 'def broken(', '\0\0\0\0', ''].map((text) => Buffer.from(text));
  const asText = ({ summary, uses }) => [summary, uses].map((bytes) => Buffer.from(bytes).toString());
  const posted = new Map(extractBlocking(contents));
  expect(contents.map((_, index) => asText(posted.get(index)))).toEqual(
    contents.map((content) => asText(packFacts(parser, content))),
  );
});

test('the facts are the same with one job and with several', async () => {
  const body = '  def total(lines) = lines.sum { |line| Price.of(line) * 2 } # with tax, before any discount\n';
  for (let index = 0; index < 100; index++) write({ [`c${index}.rb`]: `class C${index}\n${body.repeat(150)}end\n` });
  const [one, several] = [await open({ jobs: 1 }), await open({ jobs: 3 })];
  expect(several.parsed).toBe(100);
  expect(JSON.stringify(several.facts())).toBe(JSON.stringify(one.facts()));
});
