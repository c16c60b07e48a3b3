import { RAKE_FILE } from './rake.ts';

/** Libraries that load much of the standard library, and of the project, for the code that they run. */
const FRAMEWORK_FEATURE = new RegExp(
  `^(?:rails|active_(?:support|record|model|job|storage)|action_(?:controller|dispatch|view|mailer|mailbox|cable|text)` +
    `|hanami|padrino|sinatra)(?:/|$)`,
);
const FRAMEWORK_CLASS = /^(?:::)?(?:Rails|Hanami|Padrino|Sinatra)::/;

export function isFrameworkFeature(feature: string): boolean {
  return FRAMEWORK_FEATURE.test(feature);
}

/** Whether a class with this superclass shows that its framework is loaded. */
export function isFrameworkClass(path: string): boolean {
  return FRAMEWORK_CLASS.test(path);
}

export function namesFramework(file: { mentions(constant: string): boolean }): boolean {
  return file.mentions('Rails');
}

/** A script loads such a file only `unless defined?(Rails)`, and has the framework either way. */
export function bootsApplication(path: string): boolean {
  return /\/config\/(?:environment|application)\.rb$/.test(path);
}

/** What the tool that runs the file has required by then. */
export function featuresBefore(path: string): string[] {
  return RAKE_FILE.test(path) ? ['rake'] : [];
}
