import { stringify } from 'yaml';

export interface StarterChoices {
  readonly excludes: readonly string[];
  /** Why harmless compact definitions are allowed, as a clause. Without it they are reported. */
  readonly compactStyle?: string;
}

/** The text that `rblint init` writes. */
export function starterConfig({ excludes, compactStyle }: StarterChoices): string {
  const patterns = excludes.map((pattern) => `  - ${stringify(pattern, { singleQuote: true, lineWidth: 0 }).trim()}`);
  const compact = `  # \`class A::B\` is reported only where it changes what a constant means,
  # since ${compactStyle}.
  compact-nesting:
    allow-harmless: true`;
  return `# \`rblint rules\` lists the rules, and \`rblint explain RULE\` shows one with its options.

# Files to keep out of the report. What they define is still known.
exclude:
${patterns.length > 0 ? patterns.join('\n') : '  # - db/schema.rb'}

# Without this, the version comes from .ruby-version, .tool-versions or the Gemfile.
# target-ruby: '3.3'

# Every rule is on by default. A level is off, warning or error.
rules:
${compactStyle === undefined ? '  # compact-nesting: error' : compact}

# Settings for some paths. Later entries win.
overrides:
  # - paths: [script/**]
  #   rules:
  #     top-level-method: off
`;
}
