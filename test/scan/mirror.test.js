import { expect, test } from 'vitest';
import { Mirror } from '../../runtime/scan/mirror.js';

test('when the machine ran ahead of a slow scan, neither side loses what it wrote', () => {
  // A semaphore that ST has set, a command, and a state of the core.
  const image = Uint8Array.of(1, 10, 0);
  const own = new Uint8Array(3);
  const mirror = new Mirror(own, image);
  mirror.pull();

  image[1] = 11;
  mirror.runAhead();
  own.set([0, own[1], 1]);
  mirror.runAhead();
  own[2] = 2;
  expect([[...image], [...own]]).toEqual([
    [1, 11, 0],
    [0, 10, 2],
  ]);

  mirror.pull();
  mirror.push();
  expect([...image]).toEqual([0, 11, 2]);
});
