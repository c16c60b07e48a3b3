/** The standard library and the bundled gems, by the name given to `require`. */
export const STANDARD_FEATURES = `
  English abbrev base64 benchmark bigdecimal bigdecimal/math bigdecimal/util cgi cgi/cookie cgi/escape cgi/session
  cgi/util continuation coverage csv date delegate did_you_mean digest digest/bubblebabble digest/md5 digest/rmd160
  digest/sha1 digest/sha2 drb drb/drb erb error_highlight etc expect fcntl fiber fiddle fiddle/import
  fileutils find forwardable getoptlong io/console io/console/size io/nonblock io/wait ipaddr irb json json/add/core
  kconv logger matrix mkmf monitor mutex_m net/ftp net/http net/https net/imap net/pop net/protocol net/smtp nkf
  objspace observer open-uri open3 openssl optionparser optparse optparse/time optparse/uri ostruct pathname pp
  prettyprint prime prism pstore psych pty racc racc/parser random/formatter rbconfig rbconfig/sizeof rbs rdoc readline
  reline resolv resolv-replace rexml/document rinda/rinda rinda/tuplespace ripper rss rubygems rubygems/package
  securerandom set shellwords singleton socket stringio strscan syslog syslog/logger tempfile thread time timeout
  tmpdir tsort typeprof un uri weakref yaml yaml/store zlib
`
  .trim()
  .split(/\s+/);

export const GEM_VERSIONS = {
  activesupport: '7.1.5.1',
  bundler: '2.3.15',
  minitest: '5.25.1',
  rake: '13.2.1',
  rspec: '3.13.0',
  'rspec-core': '3.13.7',
  'rspec-expectations': '3.13.6',
  'rspec-mocks': '3.13.9',
  sinatra: '3.2.0',
  'test-unit': '3.6.2',
};

/** `setup` finishes what the gem's own runner would do. `patchesOnly` leaves out the gem's own namespace. */
export const GEM_FEATURES = [
  { name: 'active_support/all', gem: 'activesupport', before: 'require "active_support"', patchesOnly: true },
  { name: 'bundler', gem: 'bundler' },
  { name: 'minitest', gem: 'minitest' },
  { name: 'minitest/autorun', gem: 'minitest' },
  { name: 'minitest/mock', gem: 'minitest' },
  { name: 'minitest/spec', gem: 'minitest', before: 'require "minitest"' },
  { name: 'minitest/test', gem: 'minitest' },
  { name: 'rake', gem: 'rake' },
  { name: 'rspec', gem: 'rspec', setup: 'RSpec::Core::ExampleGroup.ensure_example_groups_are_configured' },
  { name: 'sinatra/base', gem: 'sinatra' },
  { name: 'test/unit', gem: 'test-unit' },
];
