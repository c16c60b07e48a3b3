import { UsageError } from '../../config/usage-error.ts';
import {
  ancestryOf,
  likely,
  methodNamesOf,
  methodOrderOf,
  programAbout,
  type MethodOrder,
  type Namespace,
  type Program,
} from '../../model/index.ts';
import { ancestorsJson, ancestorsText, type AncestorsAnswer } from '../../report/questions/ancestors.ts';
import type { Command } from '../options/command.ts';
import {
  answerQuestion,
  namespaceGiven,
  nearestName,
  questionOptions,
  unknownName,
  type QuestionFlags,
} from '../actions/question.ts';

const NAME = /^([^#.]+)(?:([#.])(.+))?$/s;
const RDOC_CLASS_METHOD = /(?<=\w)::(?=[a-z_][^:#.]*$)/;

export const ancestorsCommand: Command<QuestionFlags> = {
  name: 'ancestors',
  operands: 'NAME [paths...]',
  summary: "Show a class's ancestors, or which definition answers 'K#m' or 'K.m'",
  options: questionOptions,
  async run([given = '', ...paths], flags) {
    const [, path, separator, method] = NAME.exec(given.replace(RDOC_CLASS_METHOD, '.')) ?? [];
    if (path === undefined) throw new UsageError("`ancestors` takes a name, such as Cart, 'Cart#total' or Cart.find.");
    return answerQuestion(paths, flags, {
      ask({ project }): AncestorsAnswer {
        const namespace = namespaceGiven(path, project);
        const program = programAbout(namespace, project);
        const type = separator === '.' ? namespace.singleton : namespace;
        const ancestry = ancestryOf(type, program);
        if (method === undefined) return { name: type.name, ancestry };
        return { name: type.label(method), ancestry, method: orderOfGiven(method, type, program) };
      },
      text: ancestorsText,
      json: ancestorsJson,
    });
  },
};

/** @throws UsageError */
function orderOfGiven(name: string, type: Namespace, program: Program): MethodOrder {
  const order = methodOrderOf(type, name, program);
  if (order.answer.is !== 'absent') return order;
  const handler = methodOrderOf(type, 'method_missing', program);
  const handlers = likely(handler.answer)?.owner.name === 'BasicObject' ? [] : handler.definitions;
  const definitions = [...order.definitions, ...handlers];
  if (definitions.length > 0) return { ...order, definitions };
  const otherSide = type.form === 'singleton' ? type.subject : type.singleton;
  const isOnOtherSide = likely(methodOrderOf(otherSide, name, program).answer);
  const nearest = isOnOtherSide ? name : nearestName(name, methodNamesOf(type, program));
  throw unknownName('method', type.label(name), nearest && (isOnOtherSide ? otherSide : type).label(nearest));
}
