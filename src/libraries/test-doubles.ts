/** The calls with which RSpec, Minitest and Mocha give an object a method, whose name is their first argument. */
export const STUBBING_CALLS: ReadonlySet<string> = new Set(['receive', 'should_receive', 'stub', 'stubs', 'expects']);
