import { describe, expect, test } from 'vitest';
import { stCodes } from '../../dsl/source/catalogue/st.js';
import { stFaultCodes } from '../../dsl/source/catalogue/st/faults.js';
import { codesOf, faultOf } from './harness.js';

const entries = Object.entries(stCodes).filter(([, entry]) => entry.fails);

describe.each(entries)('%s', (code, { fails, passes }) => {
  test('is all that its failing example gets', async () => {
    const isFault = code in stFaultCodes;
    expect(await codesOf(fails)).toEqual(isFault ? [] : [code]);
    if (isFault) expect((await faultOf(fails)).code).toBe(code);
  });

  test('is gone from its passing example', async () => {
    expect(await codesOf(passes)).toEqual([]);
    expect(await faultOf(passes)).toBeUndefined();
  });
});
