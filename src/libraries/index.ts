import { activeSupport } from './active-support.ts';
import { delegator } from './delegator.ts';
import { evaluatedFiles } from './evaluated-files.ts';
import { ffi } from './ffi.ts';
import { forwardable } from './forwardable.ts';
import type { Library } from './description/library.ts';
import { minitest } from './minitest.ts';
import { rails } from './rails.ts';
import { railsMethods } from './rails/methods.ts';
import { rake } from './rake.ts';
import { rspec } from './rspec.ts';
import { blocks } from './ruby/blocks.ts';
import { loading } from './ruby/loading.ts';
import { reflection } from './ruby/reflection.ts';
import { sinatra } from './sinatra.ts';
import { singleton } from './singleton.ts';
import { zeitwerk } from './zeitwerk.ts';

export const libraries: readonly Library[] = [
  reflection,
  blocks,
  loading,
  evaluatedFiles,
  forwardable,
  ffi,
  delegator,
  singleton,
  activeSupport,
  zeitwerk,
  rails,
  railsMethods,
  minitest,
  rspec,
  rake,
  sinatra,
];
