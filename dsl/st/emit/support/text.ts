// Support routines for strings, each in a form for STRING and one for WSTRING. Lengths are in bytes.
import { MOVE } from './bytes.js';

const least = (a: string, b: string) =>
  `(select (local.get ${a}) (local.get ${b}) (i32.lt_u (local.get ${a}) (local.get ${b})))`;

const APPEND_INPUTS =
  '(param $to i32) (param $room i32) (param $used i32) (param $from i32) (param $n i32)';

/** Copies as much as there is room for, after the bytes that are used. */
const APPEND = `
    (local.set $room (i32.sub (local.get $room) (local.get $used)))
    (local.set $to (i32.add (local.get $to) (local.get $used)))
    (local.set $n ${least('$n', '$room')})
    ${MOVE}`;

function routinesFor(prefix: string, unit: 1 | 2) {
  const bits = unit * 8;
  const lanes = unit === 1 ? 'i8x16' : 'i16x8';
  const character = (base: string) =>
    `(i32.load${bits}_u (i32.add (local.get ${base}) (local.get $i)))`;
  /** A bit for each of the 16 bytes from `$i` on that is part of a character equal to `wanted`. */
  const matches = (wanted: string) =>
    `(i8x16.bitmask (${lanes}.eq (v128.load (i32.add (local.get $text) (local.get $i))) (${lanes}.splat ${wanted})))`;
  return {
    [`${prefix}.length`]: `(param $text i32) (param $limit i32) (result i32)
    (local $i i32) (local $ends i32)
    (loop $next
      (if (local.tee $ends ${matches('(i32.const 0)')}) (then
        (local.set $i (i32.add (local.get $i) (i32.ctz (local.get $ends))))
        (return ${least('$i', '$limit')})))
      (br_if $next (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $limit))))
    (local.get $limit)`,

    [`${prefix}.store`]: `${APPEND_INPUTS} ${APPEND}
    (i32.store${bits} (i32.add (local.get $to) (local.get $n)) (i32.const 0))`,

    // Gives a number with the sign of a - b.
    [`${prefix}.compare`]: `(param $a i32) (param $m i32) (param $b i32) (param $n i32) (result i32)
    (local $i i32) (local $difference i32)
    (loop $next
      (if (i32.ge_u (local.get $i) ${least('$m', '$n')}) (then
        (return (i32.sub (local.get $m) (local.get $n)))))
      (local.set $difference (i32.sub ${character('$a')} ${character('$b')}))
      (local.set $i (i32.add (local.get $i) (i32.const ${unit})))
      (br_if $next (i32.eqz (local.get $difference))))
    (local.get $difference)`,

    // Looks for the part's first character 16 bytes at a time, and compares the rest at each hit.
    [`${prefix}.find`]: `(param $text i32) (param $m i32) (param $part i32) (param $n i32) (result i32)
    (local $i i32) (local $hits i32) (local $last i32)
    (if (i32.eqz (local.get $n)) (then (return (i32.const 0))))
    (local.set $last (i32.sub (local.get $m) (local.get $n)))
    (loop $next
      (if (i32.gt_s (local.get $i) (local.get $last)) (then (return (i32.const 0))))
      (if (i32.eqz (local.tee $hits ${matches(`(i32.load${bits}_u (local.get $part))`)})) (then
        (local.set $i (i32.add (local.get $i) (i32.const 16)))
        (br $next)))
      (local.set $i (i32.add (local.get $i) (i32.ctz (local.get $hits))))
      (if (i32.gt_s (local.get $i) (local.get $last)) (then (return (i32.const 0))))
      (local.set $hits (i32.add (local.get $text) (local.get $i)))
      (local.set $i (i32.add (local.get $i) (i32.const ${unit})))
      (if (i32.gt_u (local.get $n) (i32.const ${unit})) (then
        (br_if $next (call $bytes.compare (local.get $hits) (local.get $part) (local.get $n))))))
    (i32.shr_u (local.get $i) (i32.const ${unit - 1}))`,
  };
}

export const textRoutines = {
  ...routinesFor('text', 1),
  ...routinesFor('wide', 2),

  // Gives how many bytes are used afterwards.
  'text.append': `${APPEND_INPUTS} (result i32) ${APPEND}
    (i32.add (local.get $used) (local.get $n))`,
};
