import { isInMacro, type Mixin, type Namespace } from '../../src/model/index.ts';

/** The statements that mix the module in. One in a macro counts once, however often the macro is called. */
export function writtenMixinsOf({ mixedInto }: Namespace): Mixin[] {
  return mixedInto.filter((mixin) => !isInMacro(mixin));
}
