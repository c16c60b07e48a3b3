# RuboCop as it runs on a project for Ruby 3.3 or older.
inherit_from: rubocop.yml
AllCops:
  TargetRubyVersion: 3.1
