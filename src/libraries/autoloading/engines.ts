import { posix } from 'node:path';
import type { Chain, Survey, Surveyed } from '../description/autoloader.ts';
import { namesOf } from './receivers.ts';

const APPLICATION_FILE = '/config/application.rb';

/** A Rails engine. An application is one too. */
export interface Engine {
  readonly definition: Surveyed;
  readonly folder: string;
  readonly isApplication: boolean;
}

export function applicationsOf(survey: Survey): Engine[] {
  return survey
    .subclassesOf('Rails::Application')
    .filter(({ path }) => path.endsWith(APPLICATION_FILE))
    .map((definition) => ({
      definition,
      folder: definition.path.slice(0, -APPLICATION_FILE.length),
      isApplication: true,
    }));
}

/** The applications and engines of a project, and which of them a file or a `root` means. */
export class Engines {
  readonly applications: readonly Engine[];
  /** One for each folder. An engine in the `lib` of an application shares the application's. */
  readonly all: readonly Engine[];
  private readonly engines: readonly Engine[];

  constructor(private readonly survey: Survey) {
    this.applications = applicationsOf(survey);
    this.engines = survey
      .subclassesOf('Rails::Engine')
      .filter(({ path, namespace }) => path.includes('/lib/') && namespace !== 'Rails::Application')
      .map((definition) => ({
        definition,
        folder: definition.path.slice(0, definition.path.lastIndexOf('/lib/')),
        isApplication: false,
      }));
    const both = [...this.applications, ...this.engines];
    this.all = both.filter((engine) => both.find(({ folder }) => folder === engine.folder) === engine);
  }

  /** The innermost engine that holds the file. Gems may be installed inside an application's folder. */
  holderOf({ path, gem }: Surveyed): Engine | undefined {
    return innermost(
      this.all.filter(({ definition }) => definition.gem === gem),
      path,
    );
  }

  /** The application that runs the engine, where the project holds it. */
  hostOf(engine: Engine): Engine | undefined {
    if (engine.isApplication) return engine;
    const around = innermost(this.applications, engine.folder);
    const isBundled = this.survey.lockedVersion(engine.definition.gem ?? posix.basename(engine.folder)) !== undefined;
    if (around || !isBundled) return around;
    // An application inside the engine is a sample, or is there for its tests.
    const beside = this.applications.filter(({ folder }) => !folder.startsWith(`${engine.folder}/`));
    return beside.length === 1 ? beside[0] : undefined;
  }

  /** The folder of `Rails.root`, `Blog::Engine.root` or `config.root`, as `application` sees it. */
  folderMeantBy(chain: Chain, setting: Surveyed, application: Engine | undefined): string | undefined {
    const names = namesOf(chain);
    if (names.at(-1) !== 'root') return undefined;
    const holder = this.holderOf(setting);
    if (isOnApplication(chain)) return (holder?.isApplication ? holder : application)?.folder;
    if (chain[0]!.is !== 'constant') return holder?.folder;
    const named = [...this.applications, ...this.engines].filter(({ definition: { namespace } }) =>
      `::${namespace}`.endsWith(`::${names[0]}`),
    );
    return (named.find(({ folder }) => folder === holder?.folder) ?? named[0])?.folder;
  }
}

/** `Rails.application`, the `app` that an initializer is given, or the paths that all engines share. */
export function isOnApplication(chain: Chain): boolean {
  const names = namesOf(chain);
  if (names[0] === 'Rails' || names[0] === 'ActiveSupport::Dependencies') return true;
  return names.some((name) => /^(?:initializer|(?:before|after)_(?:initialize|configuration))$/.test(name));
}

function innermost(engines: readonly Engine[], path: string): Engine | undefined {
  const around = engines.filter(({ folder }) => path.startsWith(`${folder}/`));
  return around.sort((a, b) => b.folder.length - a.folder.length)[0];
}
