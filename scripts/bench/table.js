/** The median time with its range, and the highest peak of memory. */
export function summarize(samples) {
  const times = samples.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const middle = (times.length - 1) / 2;
  return {
    seconds: (times[Math.floor(middle)] + times[Math.ceil(middle)]) / 2,
    fastest: times[0],
    slowest: times.at(-1),
    megabytes: Math.max(...samples.map(({ megabytes }) => megabytes)),
  };
}

/** A row's results, by label, and its targets as Markdown. */
export function formatRow({ title, targets }, results) {
  const lines = Object.entries(results).map(([label, { seconds, fastest, slowest, megabytes }]) => {
    const range = `${fastest.toFixed(3)} to ${slowest.toFixed(3)}`;
    return `| ${label} | ${seconds.toFixed(3)} | ${range} | ${megabytes ? megabytes.toFixed(0) : 'not measured'} |`;
  });
  const verdicts = targets.map((target) => `- ${target.name}: ${verdict(target, target.value(results))}`);
  const head = ['| tool | median, s | range, s | peak MB |', '| --- | ---: | ---: | ---: |'];
  return [`## ${title}`, '', ...head, ...lines, '', ...verdicts, ''].join('\n');
}

function verdict({ atLeast, atMost }, value) {
  if (Number.isNaN(value)) return 'not measured';
  const [goal, isMet] = atLeast ? [`at least ${atLeast}`, value >= atLeast] : [`at most ${atMost}`, value <= atMost];
  return `${value.toFixed(value < 100 ? 2 : 0)} (${goal}: ${isMet ? 'met' : 'MISSED'})`;
}
