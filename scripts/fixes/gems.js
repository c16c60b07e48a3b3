/**
 * The gems of the corpus that use compact style and that Ruby can load: what to require, and which other gems they
 * need.
 */
export const LOADABLE_GEMS = [
  { name: 'diff-lcs', feature: 'diff/lcs' },
  { name: 'minitest', feature: 'minitest' },
  { name: 'parser', feature: 'parser', needs: ['ast'] },
  { name: 'parslet', feature: 'parslet' },
  { name: 'rdoc', feature: 'rdoc' },
  { name: 'regexp_parser', feature: 'regexp_parser' },
  { name: 'sass', feature: 'sass' },
  { name: 'sequel', feature: 'sequel' },
  { name: 'sorbet-runtime', feature: 'sorbet-runtime' },
  { name: 'yard', feature: 'yard' },
  { name: 'zeitwerk', feature: 'zeitwerk' },
];
