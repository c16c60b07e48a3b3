# The cops nearest to rblint's rules. They are chosen here because `--only` turns RuboCop's cache off.
AllCops:
  DisabledByDefault: true
  SuggestExtensions: false
  # From 3.4 on, RuboCop uses Prism, the faster of its two parsers.
  TargetRubyVersion: 3.4
Lint/DuplicateMethods:
  Enabled: true
Style/ClassAndModuleChildren:
  Enabled: true
Style/MissingRespondToMissing:
  Enabled: true
Style/MixinUsage:
  Enabled: true
Style/TopLevelMethodDefinition:
  Enabled: true
