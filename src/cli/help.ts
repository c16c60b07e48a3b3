import { optionsOf, type Command, type CommandList, type Option } from './options/command.ts';

type Row = readonly [term: string, meaning: string];

/** That of the default command lists the others. */
export function helpText(command: Command, commands: CommandList): string {
  const isDefault = command === commands[0];
  const paragraphs = [
    `Usage: rblint ${isDefault ? `[${command.name}]` : command.name} [options] ${command.operands}`.trim(),
    command.summary,
    ...(isDefault ? sections(new Map([['Commands:', commands.map(commandRow)]])) : []),
    ...sections(optionRows(command)),
    ...(isDefault ? ['Exit code: 0 for no findings, 1 for findings, 2 for wrong usage or a failure.'] : []),
  ];
  return paragraphs.join('\n\n');
}

function commandRow({ name, operands, summary }: Command): Row {
  return [`${name} ${operands}`, summary];
}

function optionRows(command: Command): Map<string, Row[]> {
  const byHeading = new Map<string, Row[]>();
  for (const [name, option] of Object.entries(optionsOf(command))) {
    const heading = option.group ?? 'Options:';
    byHeading.set(heading, [...(byHeading.get(heading) ?? []), optionRow(name, option)]);
  }
  return byHeading;
}

function optionRow(name: string, { alias, placeholder = '', describe }: Option): Row {
  return [`${alias ? `-${alias},` : '   '} --${name} ${placeholder}`, describe];
}

/** With the meanings of all sections in one column. */
function sections(byHeading: ReadonlyMap<string, readonly Row[]>): string[] {
  const width = Math.max(...[...byHeading.values()].flat().map(([term]) => term.length));
  const line = ([term, meaning]: Row): string => `  ${term.padEnd(width)}  ${meaning}`;
  return [...byHeading].map(([heading, rows]) => [heading, ...rows.map(line)].join('\n'));
}
