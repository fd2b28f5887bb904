// Support routines for numbers.

const advance = '(local.set $at (i32.add (local.get $at) (i32.const 1)))';
/** The character at $at, or 0 at the end. */
const current = `(select (i32.load8_u (local.get $at)) (i32.const 0) (i32.lt_u (local.get $at) (local.get $end)))`;
const is = (character: string) => `(i32.eq (local.get $c) (i32.const ${character.charCodeAt(0)}))`;

export const numberRoutines = {
  // Writes decimal digits, and gives the length.
  'text.fromInteger': `(param $to i32) (param $value i64) (param $signed i32) (result i32)
    (local $length i32) (local $at i32) (local $rest i64)
    (if (i32.and (local.get $signed) (i64.lt_s (local.get $value) (i64.const 0))) (then
      (i32.store8 (local.get $to) (i32.const 45))
      (local.set $length (i32.const 1))
      (local.set $value (i64.sub (i64.const 0) (local.get $value)))))
    (local.set $rest (local.get $value))
    (loop $count
      (local.set $length (i32.add (local.get $length) (i32.const 1)))
      (br_if $count (i64.ne (local.tee $rest (i64.div_u (local.get $rest) (i64.const 10))) (i64.const 0))))
    (local.set $at (i32.add (local.get $to) (local.get $length)))
    (loop $write
      (i64.store8 (local.tee $at (i32.sub (local.get $at) (i32.const 1)))
        (i64.add (i64.rem_u (local.get $value) (i64.const 10)) (i64.const 48)))
      (br_if $write (i64.ne (local.tee $value (i64.div_u (local.get $value) (i64.const 10))) (i64.const 0))))
    (local.get $length)`,

  // Reads blanks, a sign, perhaps a base such as 16#, and digits, up to the first other character.
  'text.toInteger': `(param $at i32) (param $end i32) (result i64)
    (local $c i32) (local $negative i32) (local $base i32) (local $value i64)
    (local.set $end (i32.add (local.get $at) (local.get $end)))
    (local.set $base (i32.const 10))
    (loop $blanks
      (local.set $c ${current})
      (if (i32.or ${is(' ')} ${is('\t')}) (then ${advance} (br $blanks))))
    (if (i32.or (local.tee $negative ${is('-')}) ${is('+')}) (then ${advance}))
    (loop $digits
      (local.set $c ${current})
      ${advance}
      (br_if $digits ${is('_')})
      (if (i32.and ${is('#')} (i64.le_u (i64.sub (local.get $value) (i64.const 2)) (i64.const 14))) (then
        (local.set $base (i32.wrap_i64 (local.get $value)))
        (local.set $value (i64.const 0))
        (br $digits)))
      (local.set $c (select
        (i32.sub (local.get $c) (i32.const 48))
        (i32.add (i32.and (i32.sub (i32.or (local.get $c) (i32.const 32)) (i32.const 97)) (i32.const 255)) (i32.const 10))
        (i32.le_u (local.get $c) (i32.const 57))))
      (if (i32.lt_u (local.get $c) (local.get $base)) (then
        (local.set $value (i64.add
          (i64.mul (local.get $value) (i64.extend_i32_u (local.get $base)))
          (i64.extend_i32_u (local.get $c))))
        (br $digits))))
    (select (i64.sub (i64.const 0) (local.get $value)) (local.get $value) (local.get $negative))`,
};
