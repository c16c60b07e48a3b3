import { GLOB_FOLDERS, GLOB_NAME } from '../facts/name-pattern.ts';
import type { ImplicitLoad, Survey } from './description/autoloader.ts';
import { Engines } from './autoloading/engines.ts';
import { railsLoaders } from './autoloading/rails-loader.ts';
import { PATH_LISTS } from './autoloading/rails-roots.ts';
import { bootBlocks, EVENT_CALL } from './events.ts';
import type { Library } from './description/library.ts';

export const RAILS_NAMES = `Rails ActiveRecord ActiveModel ActiveJob ActiveStorage ActiveSupport ActionController
  ActionDispatch ActionView ActionMailer ActionMailbox ActionCable ActionText ActionPack AbstractController Arel Mime
  Rack Mail GlobalID Nokogiri Loofah Marcel Erubi Thor I18n Concurrent TZInfo Zeitwerk`.split(/\s+/);

export const rails: Library = {
  settings: [...PATH_LISTS, 'paths'],
  settingCalls: [
    ...PATH_LISTS.map((list) => `${list}=`),
    'autoload_lib',
    'autoload_lib_once',
    'autoloader=',
    'load_defaults',
    'on_load',
    EVENT_CALL,
  ],
  blocks: bootBlocks,
  valueCalls:
    'reloader root autoloaders autoloader main once inflections instance application config configuration'.split(' '),
  autoloaders: railsLoaders,
  implicitLoads,
};

export function usesRails(survey: Survey): boolean {
  return ['Application', 'Engine', 'Railtie'].some((name) => survey.subclassesOf(`Rails::${name}`).length > 0);
}

/** The tasks of an application's engines come before its own. */
function implicitLoads(survey: Survey): ImplicitLoad[] {
  const engines = new Engines(survey);
  return engines.applications.flatMap((application) => {
    const { folder, definition } = application;
    const hosted = engines.all.filter(
      (engine) =>
        !engine.isApplication && engine.definition.gem === undefined && engines.hostOf(engine) === application,
    );
    return [
      {
        loader: definition.path,
        pattern: `${folder}/config/initializers/${GLOB_FOLDERS}${GLOB_NAME}.rb`,
        boots: true as const,
      },
      ...[...hosted, application].map((engine) => ({
        loader: `${folder}/Rakefile`,
        pattern: `${engine.folder}/lib/tasks/${GLOB_FOLDERS}${GLOB_NAME}.rake`,
      })),
    ];
  });
}
