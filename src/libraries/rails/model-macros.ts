import { UNKNOWN_TEXT } from '../../facts/name-pattern.ts';
import { isFalse, isTrue, literalText, optionOf, type CallValue, type Value } from '../../facts/value.ts';
import type { GeneratingMacro, NameReader } from '../description/framework.ts';
import { each } from '../description/library.ts';
import { singularsOf } from '../words/word-forms.ts';

const ATTRIBUTE = `% %= %? %_before_type_cast %_for_database %_came_from_user? %_changed? %_change %_will_change! %_was
  %_previously_changed? %_previous_change %_previously_was restore_%! reset_%! clear_%_change saved_change_to_%?
  saved_change_to_% %_before_last_save will_save_change_to_%? %_change_to_be_saved %_in_database`;
const AUTOSAVE = 'autosave_associated_records_for_% validate_associated_records_for_%';
const SINGULAR = `% %= build_% create_% create_%! reload_% reset_% %_changed? %_previously_changed? ${AUTOSAVE}`;
const CALLBACK_LISTS = 'before_add_for_% after_add_for_% before_remove_for_% after_remove_for_%';
const PASSWORD = `% %= %_confirmation %_confirmation= %_challenge %_challenge= %_salt authenticate authenticate_%
  %_reset_token %_reset_token_expires_in %_algorithm`;
const ENUM_OPTION = /^_?(?:prefix|suffix|scopes|default|instance_methods|validate)$/;

/** Puts each name in place of the `%` of each of the space-separated forms. */
export function formsOf(forms: string, names: readonly string[]): string[] {
  const each = forms.split(/\s+/);
  return names.flatMap((name) => each.map((form) => form.replace('%', () => name)));
}

export function attributeMethods(names: readonly string[]): string[] {
  return formsOf(ATTRIBUTE, names);
}

export function positional({ args }: CallValue): Value[] {
  return args.filter(({ is }) => is !== 'hash');
}

/** A macro that makes these forms of its first argument, or of `fallback` when it has none. */
export function ofFirst(instance: string, singleton = '', fallback?: string): GeneratingMacro {
  return (call, read) => {
    const [first] = positional(call);
    const names = first ? read.names(first) : fallback ? [fallback] : [];
    return { instance: formsOf(instance, names), singleton: formsOf(singleton, names) };
  };
}

export function ofAll(instance: string, singleton = ''): GeneratingMacro {
  return (call, read) => {
    const names = read.names(...positional(call));
    return { instance: formsOf(instance, names), singleton: formsOf(singleton, names) };
  };
}

/** What the macros of Active Record, Active Model, Active Storage and Action Text define. */
export const modelMacros: Readonly<Record<string, GeneratingMacro>> = {
  ...each('belongs_to has_one', ofFirst(SINGULAR)),
  ...each('has_many has_and_belongs_to_many', collection),
  // That of `CurrentAttributes` takes several names.
  attribute: ofAll(ATTRIBUTE),
  ...each('alias_attribute define_attribute', ofFirst(ATTRIBUTE)),
  ...each('define_attribute_methods define_attribute_method', ofAll(ATTRIBUTE)),
  ...each('attribute_method_prefix', ofAll(`%${UNKNOWN_TEXT}`)),
  ...each('attribute_method_suffix', ofAll(`${UNKNOWN_TEXT}%`)),
  attribute_method_affix: () => ({ instance: [UNKNOWN_TEXT] }),
  scope: ofFirst('', '%'),
  enum: enumeration,
  store: (call, read) => stored(call, [optionOf(call, 'accessors') ?? { is: 'list', items: [] }], read),
  store_accessor: (call, read) => stored(call, positional(call).slice(1), read),
  accepts_nested_attributes_for: ofAll('%_attributes='),
  composed_of: ofFirst('% %='),
  delegated_type: delegatedType,
  encrypts: (call, read) => ({ instance: attributeMethods(formsOf('% original_%', read.names(...positional(call)))) }),
  has_secure_password: ofFirst(PASSWORD, `authenticate_by find_by_%_reset_token find_by_%_reset_token!`, 'password'),
  has_secure_token: ofFirst('regenerate_%', '', 'token'),
  has_one_attached: attachment('% %_attachment %_blob'),
  has_many_attached: attachment('% %_attachments %_blobs'),
  has_rich_text: (call, read) => {
    const names = read.names(call.args[0]);
    return {
      instance: [...formsOf('% %= %?', names), ...formsOf(SINGULAR, formsOf('rich_text_%', names))],
      singleton: formsOf('with_rich_text_% with_rich_text_%_and_embeds', names),
    };
  },
  validates_confirmation_of: ofAll('%_confirmation %_confirmation='),
  validates_acceptance_of: ofAll('% %='),
  ...each<GeneratingMacro>('validates validates!', (call, read) => {
    const confirmed = optionOf(call, 'confirmation') ? ['%_confirmation %_confirmation='] : [];
    const forms = [...confirmed, ...(optionOf(call, 'acceptance') ? ['% %='] : [])];
    return forms.length > 0 ? ofAll(forms.join(' '))(call, read) : {};
  }),
};

function collection({ args: [name] }: CallValue, read: NameReader): ReturnType<GeneratingMacro> {
  const names = read.names(name);
  const callbacks = formsOf('% %= %?', formsOf(CALLBACK_LISTS, names));
  const ids = formsOf('%_ids %_ids=', names.flatMap(singularsOf));
  return { instance: [...formsOf(`% %= ${AUTOSAVE}`, names), ...ids, ...callbacks], singleton: callbacks };
}

function attachment(associations: string): GeneratingMacro {
  return ({ args: [name] }, read) => {
    const names = read.names(name);
    const ids = formsOf('%_attachment_ids %_attachment_ids= %_blob_ids %_blob_ids=', names);
    const instance = [...formsOf(SINGULAR, formsOf(associations, names)), ...ids];
    return { instance, singleton: formsOf('with_attached_%', names) };
  };
}

/** `enum :status, [:new]`, `enum :status, new: 0`, or before Rails 8 `enum status: [:new]`. */
function enumeration(call: CallValue, read: NameReader): ReturnType<GeneratingMacro> {
  const [first, values] = call.args;
  const withoutOptions = (table: Extract<Value, { is: 'hash' }>): (readonly [Value, Value])[] => {
    return table.entries.filter(([key]) => !ENUM_OPTION.test(literalText(key) ?? ''));
  };
  const enums = first?.is === 'hash' ? withoutOptions(first) : [[first, values] as const];
  const [instance, singleton]: [string[], string[]] = [[], []];
  for (const [name, labels] of enums) {
    const names = read.names(name);
    const plain = read.names(labels).flatMap((label) => [label, label.replace(/[^\w\uE000]+/gu, '_')]);
    const affixed = withAffixes(plain, names, call, read, '_');
    instance.push(...formsOf('%? %!', affixed), ...attributeMethods(names));
    // The plural of the name gives the mapping.
    singleton.push(...formsOf('% not_%', affixed), ...names.map((each) => each.replace(/..?$/, UNKNOWN_TEXT)));
  }
  return { instance, singleton };
}

function stored(call: CallValue, keys: readonly Value[], read: NameReader): ReturnType<GeneratingMacro> {
  return { instance: attributeMethods(withAffixes(read.names(...keys), read.names(call.args[0]), call, read, '')) };
}

/** Applies `prefix:` and `suffix:`, for which `true` stands for the owner's name. `mark` may lead the option's name. */
function withAffixes(names: string[], owners: string[], call: CallValue, read: NameReader, mark: string): string[] {
  const affixes = (option: string, form: string): string[] => {
    const value = optionOf(call, option) ?? optionOf(call, mark + option);
    if (!value || isFalse(value)) return [''];
    return formsOf(form, isTrue(value) ? owners : read.names(value));
  };
  const [prefixes, suffixes] = [affixes('prefix', '%_'), affixes('suffix', '_%')];
  return prefixes.flatMap((prefix) => suffixes.flatMap((suffix) => names.map((name) => prefix + name + suffix)));
}

function delegatedType(call: CallValue, read: NameReader): ReturnType<GeneratingMacro> {
  const roles = read.names(call.args[0]);
  const starts = read.names(optionOf(call, 'types')).map((type) => type.toLowerCase().slice(0, 2) + UNKNOWN_TEXT);
  return {
    instance: [...formsOf(`${SINGULAR} %_class %_name %_types`, roles), ...starts],
    singleton: [...formsOf('%_types', roles), ...starts],
  };
}
