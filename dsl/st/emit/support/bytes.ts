// Support routines for raw memory. The bulk instructions leave the compiled code for a routine of
// the engine, which costs more than moving a short string does.

/** Moves between `size` and twice `size` bytes as two pieces, both read before either is written. */
function moveEnds(size: number, type: string): string {
  const last = (base: string) =>
    `(i32.sub (i32.add (local.get ${base}) (local.get $n)) (i32.const ${size}))`;
  return `
    (if (i32.ge_u (local.get $n) (i32.const ${size})) (then
      (local.get $to) (${type}.load (local.get $from))
      ${last('$to')} (${type}.load ${last('$from')})
      (${type}.store) (${type}.store) (br $moved)))`;
}

const vectorAt = (base: string, fromEnd: number) =>
  `(i32.sub (i32.add (local.get ${base}) (local.get $n)) (i32.const ${fromEnd}))`;

/** Moves $n bytes from $from to $to, which may overlap. The string routines have it in line. */
export const MOVE = `(block $moved
    (if (i32.gt_u (local.get $n) (i32.const 32)) (then
      (if (i32.gt_u (local.get $n) (i32.const 64)) (then
        (memory.copy (local.get $to) (local.get $from) (local.get $n)) (br $moved)))
      (local.get $to) (v128.load (local.get $from))
      (local.get $to) (v128.load offset=16 (local.get $from))
      ${vectorAt('$to', 32)} (v128.load ${vectorAt('$from', 32)})
      ${vectorAt('$to', 16)} (v128.load ${vectorAt('$from', 16)})
      (v128.store) (v128.store) (v128.store offset=16) (v128.store) (br $moved)))
    ${moveEnds(16, 'v128')}
    ${moveEnds(8, 'i64')}
    ${moveEnds(4, 'i32')}
    (if (i32.eqz (local.get $n)) (then (br $moved)))
    (local.get $to) (i32.load8_u (local.get $from))
    (i32.add (local.get $to) (i32.shr_u (local.get $n) (i32.const 1)))
    (i32.load8_u (i32.add (local.get $from) (i32.shr_u (local.get $n) (i32.const 1))))
    ${vectorAt('$to', 1)} (i32.load8_u ${vectorAt('$from', 1)})
    (i32.store8) (i32.store8) (i32.store8))`;

export const byteRoutines = {
  'bytes.move': `(param $to i32) (param $from i32) (param $n i32) ${MOVE}`,

  'bytes.fill': `(param $to i32) (param $byte i32) (param $n i32) (local $at i32)
    (if (i32.gt_u (i32.sub (local.get $n) (i32.const 16)) (i32.const 496)) (then
      (memory.fill (local.get $to) (local.get $byte) (local.get $n)) (return)))
    (local.set $at ${vectorAt('$to', 16)})
    (loop $next
      (v128.store (local.get $at) (i8x16.splat (local.get $byte)))
      (br_if $next (i32.gt_s (local.tee $at (i32.sub (local.get $at) (i32.const 16))) (local.get $to))))
    (v128.store (local.get $to) (i8x16.splat (local.get $byte)))`,

  // Gives -1, 0 or 1.
  'bytes.compare': `(param $a i32) (param $b i32) (param $n i32) (result i32)
    (local $x i32) (local $y i32)
    (loop $next
      (if (i32.eqz (local.get $n)) (then (return (i32.const 0))))
      (local.set $x (i32.load8_u (local.get $a)))
      (local.set $y (i32.load8_u (local.get $b)))
      (local.set $a (i32.add (local.get $a) (i32.const 1)))
      (local.set $b (i32.add (local.get $b) (i32.const 1)))
      (local.set $n (i32.sub (local.get $n) (i32.const 1)))
      (br_if $next (i32.eq (local.get $x) (local.get $y))))
    (select (i32.const -1) (i32.const 1) (i32.lt_u (local.get $x) (local.get $y)))`,
};
