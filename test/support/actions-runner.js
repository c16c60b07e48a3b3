const COMMANDS = /^(error|warning|notice|debug|group|add-mask|set-output|stop-commands)$/;

/** The commands that GitHub's runner would obey in a step's output. */
export function obeyedCommands(log) {
  const commands = [];
  let resumeToken;
  for (const line of log.split(/\r\n?|\n/)) {
    const match = /^\s*::([^ :]+) ?(.*?)::(.*)$/.exec(line) ?? /##\[([^ \]]+) ?(.*?)\](.*)$/.exec(line);
    const [, name, list = '', data = ''] = match ?? [];
    if (resumeToken !== undefined) {
      if (name === resumeToken) resumeToken = undefined;
    } else if (name === 'stop-commands') {
      resumeToken = data;
    } else if (COMMANDS.test(name)) {
      const pairs = list.split(',').map((pair) => /^([^=]*)=?(.*)$/.exec(pair).slice(1).map(unescaped));
      commands.push({ name, ...(list && Object.fromEntries(pairs)), message: unescaped(data) });
    }
  }
  return commands;
}

function unescaped(text) {
  return text.replace(/%(0D|0A|3A|2C|25)/g, decodeURIComponent);
}
