import { placeOf } from '../../src/engine/wording.ts';
import type { Span } from '../../src/facts/span.ts';
import type { ExpectedConstant } from '../../src/model/index.ts';
import type { Problem, Rule } from '../../src/rule.ts';
import { brokenByCall, missingFileOf, wrongNameIn, type MissingFile, type WrongName } from './autoload-calls.ts';
import { brokenByPath, invalidNameOf, outermostDefinitionIn } from './managed-files.ts';
import { soleConstantIn, type MissingDefinition } from './missing-definitions.ts';

const FILE_START: Span = { start: 0, end: 0 };

export const brokenAutoload: Rule = {
  id: 'broken-autoload',
  severity: 'error',
  summary: 'An autoloaded file does not define the constant that it is loaded for.',
  explanation: `Reported are:

- an \`autoload\` that is given a class, a module or a name with \`::\`, where it needs a plain symbol or string;
- an \`autoload\` of a project file that, with all that it requires, defines the constant neither there nor at the top level;
- ActiveSupport's \`autoload :Name\`, where the project's own folder has no file of that name;
- a file managed by Zeitwerk, alone or in Rails 6 and later, that does not define the constant that its path promises, or
  whose path spells no constant.

Zeitwerk's \`inflect\`, \`collapse\`, \`ignore\`, \`do_not_eager_load\`, \`nsfile\`, namespaced roots and \`for_gem\`'s \`VERSION\` are
honoured, and so are Rails's acronyms, \`concerns\`, \`autoload_lib\`, added paths and engines. A call counts as such a setting
only where its receiver shows it, and only for the application or gem that makes it, or for a root that the gem gives its host.

A setting that cannot be followed weakens the check for the files that it can reach, and the summary names it:

| Setting | Still checked |
| --- | --- |
| a computed acronym | all but the case of the letters |
| a computed root or \`collapse\` | the constant's last name |
| a computed \`ignore\` or \`inflect\`, a custom inflector, Rails's classic loader | nothing |

Silent on a file that the loader never comes to check, such as one in \`autoload_paths\` that nothing names, or in a gem's own
folder under \`app\`; and in an engine whose application is not in the project, where an inflection could explain the name.
Unread code may also make roots inside a folder such as \`app/patches\`, unless a file there shows that it does not.

It is assumed that a path which a gem computes concerns the gem's own files; that a computed removal from the load paths
spares \`app/models\` and Rails's other folders; and that a missing gem declares an acronym only if three files spell it so.`,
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
      const wrongName = wrongNameIn(call, file);
      const broken = wrongName ? undefined : brokenByCall(call, file);
      if (wrongName) yield { at: call, message: messageOnName(wrongName) };
      if (broken) yield problemWithFile(broken, call);
      const missing = wrongName ? undefined : missingFileOf(call, file);
      if (missing) yield { at: call, message: messageOnMissingFile(missing) };
    }
    const invalid = invalidNameOf(file);
    if (invalid) yield { at: outermostDefinitionIn(file)?.at ?? FILE_START, message: messageOnInvalidName(invalid) };
    const broken = brokenByPath(file);
    if (broken) yield { at: outermostDefinitionIn(file)?.at ?? FILE_START, message: messageOnPath(broken) };
  },
};

function messageOnName({ path, is }: WrongName): string {
  if (is === 'lowercase') return `\`autoload\` raises NameError: \`${path}\` is no constant's name. Capitalize it.`;
  const segments = path.split('::').filter((segment) => segment !== '');
  const name = segments.pop();
  const where = segments.length > 0 ? ` inside ${segments.join('::')}` : '';
  const given = is === 'constant' ? 'the constant itself' : 'a path';
  return `\`autoload\` raises: it takes a plain name, and not ${given}. Write \`autoload :${name}\`${where}.`;
}

function messageOnMissingFile({ owner, name, feature }: MissingFile): string {
  return `Using ${owner.pathOf(name)} raises LoadError: there is no \`${feature}.rb\` to autoload. Correct the name, give the path, or remove the line.`;
}

function messageOnInvalidName({ basename, spelling }: NonNullable<ExpectedConstant['invalid']>): string {
  return `The autoloader raises NameError on \`${basename}\`: \`${spelling}\` is no constant's name. Rename it, or have the loader ignore it.`;
}

function problemWithFile(broken: MissingDefinition, at: Span): Problem {
  const { owner, name, target, lookalike } = broken;
  return {
    at,
    message: `Using ${owner.pathOf(name)} raises NameError: the file that is autoloaded for it ${outcomeOf(broken)}. Correct the name or the path.`,
    related: lookalike
      ? placeOf(lookalike, `${lookalike.owner.pathOf(lookalike.name)} is defined here`)
      : [{ file: target, at: FILE_START, message: 'this file is loaded' }],
  };
}

function messageOnPath(broken: MissingDefinition): string {
  const { owner, name } = broken;
  return `Autoloading this file raises NameError: its path promises ${owner.pathOf(name)}, and it ${outcomeOf(broken)}. ${remedyFor(broken)}`;
}

function outcomeOf(broken: MissingDefinition): string {
  const actual = broken.lookalike ?? soleConstantIn(broken);
  return actual ? `defines ${actual.owner.pathOf(actual.name)}` : 'does not define that';
}

function remedyFor({ owner, lookalike }: MissingDefinition): string {
  if (!lookalike) return 'Rename the file or its constant, or have the loader ignore it.';
  return lookalike.owner === owner ? 'Rename it, or add an inflection.' : 'Correct its namespace, or move the file.';
}
