import { symbolsIn } from '../../model/index.ts';
import { symbolsJson, symbolsText } from '../../report/questions/symbols.ts';
import { switchOption, valueOption, type Command } from '../options/command.ts';
import {
  answerQuestion,
  namespaceGiven,
  questionOptions,
  warnOfUnparsed,
  type QuestionFlags,
} from '../actions/question.ts';

interface SymbolsFlags extends QuestionFlags {
  readonly methods?: boolean;
  readonly inherits?: string;
}

export const symbolsCommand: Command<SymbolsFlags> = {
  name: 'symbols',
  operands: '[paths...]',
  summary: 'List the classes, modules and constants that files define',
  options: {
    methods: switchOption('List methods too'),
    inherits: valueOption('NAME', 'Keep only what descends from, or includes, this class or module'),
    ...questionOptions,
  },
  run: (paths, flags) =>
    answerQuestion(paths, flags, {
      ask({ project, workspace, locate }) {
        const files = workspace.targets.map((path) => project.codebase.fileAt(path)!);
        const inherits = flags.inherits === undefined ? undefined : namespaceGiven(flags.inherits, project);
        for (const file of files) warnOfUnparsed(file, locate);
        return symbolsIn(files, { withMethods: flags.methods === true, inherits });
      },
      text: symbolsText,
      json: symbolsJson,
    }),
};
