import type { Rule } from '../rule.ts';
import type { Config, Level, RuleLayer } from './config.ts';

export interface RuleSelection {
  /** Only these rules run, also those that the config's `rules` section turns off. */
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
}

export interface ConfiguredRule {
  readonly rule: Rule;
  readonly level: Level;
  readonly options: Readonly<Record<string, boolean>>;
}

/** Each rule's level and options for a file: its defaults, under the config, under the command line. */
export class RuleSettings {
  private readonly byLayers = new Map<string, ConfiguredRule[]>();

  constructor(
    readonly rules: readonly Rule[],
    private readonly config: Config,
    readonly selection: RuleSelection,
  ) {}

  forFile(path: string): readonly ConfiguredRule[] {
    const applies = this.config.layers.map((layer) => layer.appliesTo(path));
    const key = applies.join();
    let configured = this.byLayers.get(key);
    if (!configured) {
      const layers = this.config.layers.filter((_, index) => applies[index]);
      configured = this.rules.map((rule) => this.configure(rule, layers));
      this.byLayers.set(key, configured);
    }
    return configured;
  }

  private configure(rule: Rule, layers: readonly RuleLayer[]): ConfiguredRule {
    let level: Level = rule.severity;
    const options = Object.fromEntries(Object.entries(rule.options ?? {}).map(([name, it]) => [name, it.default]));
    for (const layer of layers) {
      const entry = layer.rules.get(rule.id);
      Object.assign(options, entry?.options);
      const revived = entry?.level === 'off' && layer === this.config.layers[0] && this.selection.select;
      if (!revived) level = entry?.level ?? level;
    }
    return { rule, options, level: isSelected(rule.id, this.selection) ? level : 'off' };
  }
}

export function isSelected(id: string, { select, ignore }: RuleSelection): boolean {
  return (select?.includes(id) ?? true) && !ignore?.includes(id);
}
