import type { Problem, Rule } from '../src/engine/rule.ts';
import { placeOf } from '../src/engine/wording.ts';
import type { CallStatement } from '../src/facts/file-facts.ts';
import { literalText } from '../src/facts/value.ts';
import { likely } from '../src/model/answer.ts';
import { receiverOfCall } from '../src/model/contexts.ts';
import { lookupMethod } from '../src/model/lookup/methods.ts';
import { namespaceAt } from '../src/model/lookup/paths.ts';
import type { ProjectFile } from '../src/model/project.ts';
import { brokenByCall, brokenByPath, fullNameOf, type BrokenPromise } from '../src/model/queries/autoloads.ts';
import { isRescued } from '../src/model/queries/guards.ts';

export const brokenAutoload: Rule = {
  id: 'broken-autoload',
  severity: 'error',
  summary: 'An autoloaded file does not define the constant that it is loaded for.',
  explanation: `Reported are:

- an \`autoload\` that is given a class, a module or a name with \`::\`, where it needs a plain symbol or string;
- an \`autoload\` of a project file that, with all that it requires, defines the constant neither there nor at the top level;
- a file managed by Zeitwerk, alone or in Rails, that does not define the constant that its path promises.

\`inflect\`, \`collapse\`, \`ignore\`, \`for_gem\`'s \`VERSION\`, Rails's acronyms, \`concerns\` and \`autoload_lib\` are honoured.
Silent under a custom inflector, before Rails 7, and on a managed file that the project also requires by name.`,
  examples: {
    wrong: `--- lib/signal_box.rb
module SignalBox
  autoload :XmlFeed, "signal_box/xml_feed"
end
--- lib/signal_box/xml_feed.rb
module SignalBox
  class XMLFeed
  end
end
`,
    right: `--- lib/signal_box.rb
module SignalBox
  autoload :XMLFeed, "signal_box/xml_feed"
end
--- lib/signal_box/xml_feed.rb
module SignalBox
  class XMLFeed
  end
end
`,
  },
  *check({ file }) {
    for (const call of file.callsOf('autoload')) {
      const problem = wrongName(call, file) ?? wrongFile(call, file);
      if (problem && isAutoload(call, file)) yield problem;
    }
    const outermost = file.constants
      .filter(({ at, scope }) => at.end > 0 && scope.file === file && scope.timing !== 'later')
      .sort((a, b) => a.at.start - b.at.start)[0];
    const broken = outermost && brokenByPath(file);
    if (!broken) return;
    yield {
      at: outermost.at,
      message: `Loading this file raises Zeitwerk::NameError: its path promises ${broken.expected}, and it ${outcomeOf(broken)}. Rename the one or the other${broken.lookalike?.owner.pathOf('') === broken.expected.replace(/\w+$/, '') ? ', or add an inflection' : ''}.`,
    };
  },
};

function wrongName(call: CallStatement, file: ProjectFile): Problem | undefined {
  const [name] = call.args;
  const isModule =
    name?.is === 'constant' && namespaceAt(name.path, { scope: file.scopes.get(call.scope), at: name }).is === 'found';
  const path = isModule ? name.path : literalText(name);
  if (path === undefined || (!isModule && !path.includes('::'))) return undefined;
  const segments = path.split('::');
  const last = segments.pop()!;
  const where = segments.join('') === '' ? '' : ` inside ${segments.join('::')}`;
  return {
    at: call,
    message: `This raises: \`autoload\` takes a plain name, and not ${isModule ? 'the constant itself' : 'a path'}. Write \`autoload :${last}\`${where}.`,
  };
}

function wrongFile(call: CallStatement, file: ProjectFile): Problem | undefined {
  const broken = brokenByCall(call, file);
  if (!broken) return undefined;
  const { expected, target, lookalike } = broken;
  return {
    at: call,
    message: `Using ${expected} raises NameError: the file that is autoloaded for it ${outcomeOf(broken)}. Correct the name or the path.`,
    related: lookalike
      ? placeOf(lookalike, `${fullNameOf(lookalike)} is defined here`)
      : [{ file: target, at: { start: 0, end: 0 }, message: 'this file is loaded' }],
  };
}

function outcomeOf({ lookalike }: BrokenPromise): string {
  return lookalike ? `defines ${fullNameOf(lookalike)}` : 'does not define that';
}

/** Ruby's or ActiveSupport's, and no method of the project's by that name. */
function isAutoload(call: CallStatement, file: ProjectFile): boolean {
  const site = file.siteOf(call);
  const receiver = receiverOfCall(call, site.scope);
  const owner =
    receiver && likely(lookupMethod(receiver.type, 'autoload', { program: file.program }))?.owner.subject.name;
  return (
    ['Module', 'Kernel', 'ActiveSupport::Autoload'].includes(owner ?? '') && !isRescued(site, 'NameError', 'TypeError')
  );
}
