// Boots Rails on each mistake, to show that it does what the header says. Needs Ruby 3.2 or later, Rails 8.1 and
// sqlite3.
import { spawnSync } from 'node:child_process';
import { bareApplication, inScratchFolder, mistakes, plant } from './planting.js';

const TRIAL = `
  def visit(url) = Rack::MockRequest.new(Rails.application).get(url).body
  begin
    require "./config/environment"
    ActiveRecord::Migration.verbose = false
    load "db/schema.rb"
    puts "ok #{eval(ARGV[0], TOPLEVEL_BINDING)}"
  rescue Exception => error
    error = error.cause if error.class.name == "ActionView::Template::Error"
    puts "#{error.class} #{error.message[0, 120]}"
  end`;

const disagreements = mistakes.filter((mistake) => {
  const { stdout, stderr } = inScratchFolder((cwd) => {
    plant(bareApplication, cwd);
    plant(mistake, cwd);
    const env = { ...process.env, RAILS_ENV: 'test' };
    return spawnSync('ruby', ['-W0', '-e', TRIAL, mistake.try], { cwd, env, encoding: 'utf8' });
  });
  const agrees = `${stdout.trim()} `.startsWith(`${mistake.rails} `);
  if (!agrees) console.log(`${mistake.name}: expected ${mistake.rails}, got ${(stdout || stderr).trim()}`);
  return !agrees;
});
console.log(`Rails agrees on ${mistakes.length - disagreements.length} of ${mistakes.length} cases.`);
process.exitCode = disagreements.length === 0 ? 0 : 1;
