import { expect, test } from 'vitest';
import { compile } from '../../dsl/st/compile.js';
import { loadAddon } from '../../runtime/native/addon.js';

test('the C++ structures have the members of gap.st, at the same offsets', async () => {
  const { roots, types } = (await compile([])).program.symbols;
  const declared = ['gap', 'generator', 'gapModel'].flatMap((root) => {
    const { members } = types[roots.find(({ name }) => name === root).type];
    return members.map(({ name, offset, type }) => ({
      root,
      name,
      offset,
      size: types[type].size,
    }));
  });
  expect(loadAddon().gapLayout).toEqual(declared);
});
