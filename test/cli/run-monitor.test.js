import { RunMonitor } from '../../src/cli/actions/run-monitor.ts';

const CLEAR = '\r\x1b[K';

function setUp() {
  const clock = { now: 0 };
  const drawn = [];
  const terminal = { write: (text) => drawn.push(text) };
  return { clock, drawn, monitor: new RunMonitor({ terminal, timesRules: true, now: () => clock.now }) };
}

test('a run of under a second draws nothing', () => {
  const { clock, drawn, monitor } = setUp();
  monitor.phase('read');
  clock.now = 999;
  monitor.progress(1, 2);
  monitor.phase('report');
  expect(drawn).toEqual([]);
});

test('a longer run draws ten times a second at most, and clears the line before the report', () => {
  const { clock, drawn, monitor } = setUp();
  monitor.phase('read');
  [1000, 1050, 1100].forEach((now, index) => {
    clock.now = now;
    monitor.progress(index + 1, 3);
  });
  monitor.phase('report');
  expect(drawn).toEqual([`${CLEAR}Reading 1/3 files`, `${CLEAR}Reading 3/3 files`, CLEAR]);
});

test('the timing adds up each phase, and lists the slowest rule first', () => {
  const { clock, monitor } = setUp();
  for (const phase of ['read', 'check', 'read']) {
    clock.now += 10;
    monitor.phase(phase);
  }
  monitor.ruleRan('quick', 3);
  monitor.ruleRan('slow', 2);
  monitor.ruleRan('slow', 2);
  clock.now += 5;
  expect(monitor.timingText().replace(/ +/g, ' ')).toBe(
    'phase ms\nstart-up 10.0\nread 15.0\ncheck 10.0\ntotal 35.0\n\nrule ms\nslow 4.0\nquick 3.0\n',
  );
});
