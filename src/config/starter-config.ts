import { stringify } from 'yaml';
import type { RubocopConfig } from './rubocop-config.ts';

/** The text that `rblint init` writes. */
export function starterConfig({ excludes, prefersCompactStyle }: RubocopConfig): string {
  const patterns = excludes.map((pattern) => `  - ${stringify(pattern, { singleQuote: true, lineWidth: 0 }).trim()}`);
  const compact = `  # From .rubocop.yml: compact style is reported only where it changes what a constant means.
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
${prefersCompactStyle ? compact : '  # compact-nesting: error'}

# Settings for some paths. Later entries win.
overrides:
  # - paths: [script/**]
  #   rules:
  #     top-level-method: off
`;
}
