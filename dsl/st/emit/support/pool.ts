// The pool of __NEW. Each piece starts with two words: its size, these included, and whether it is
// taken. A size of 0 stands for all the rest, so a pool of zeros is an empty one.

export const poolRoutines = {
  // Takes the first piece that is large enough, joining free neighbours on the way. Gives 0 if none is.
  'pool.take': `(param $at i32) (param $end i32) (param $each i32) (param $count i64) (result i32)
    (local $need i32) (local $size i32) (local $next i32)
    (if (i64.ge_u (i64.sub (local.get $count) (i64.const 1)) (i64.extend_i32_u (local.get $end))) (then
      (return (i32.const 0))))
    (local.set $count (i64.mul (local.get $count) (i64.extend_i32_u (local.get $each))))
    (if (i64.gt_u (local.get $count) (i64.extend_i32_u (local.get $end))) (then (return (i32.const 0))))
    (local.set $need (i32.and (i32.add (i32.wrap_i64 (local.get $count)) (i32.const 15)) (i32.const -8)))
    (loop $search
      (local.set $size (i32.load (local.get $at)))
      (local.set $next (i32.add (local.get $at) (local.get $size)))
      ;; A size that leads out of the pool has been overwritten through a stray pointer.
      (if (i32.ge_u (local.get $size) (i32.sub (local.get $end) (local.get $at))) (then (unreachable)))
      (if (i32.eqz (local.get $size))
        (then
          ;; Room must remain for the words that mark the rest.
          (if (i32.ge_u (local.get $need) (i32.sub (local.get $end) (local.get $at))) (then
            (return (i32.const 0))))
          (i64.store (i32.add (local.get $at) (local.get $need)) (i64.const 0)))
        (else
          (if (i32.eqz (i32.or (i32.load offset=4 (local.get $at)) (i32.load offset=4 (local.get $next)))) (then
            (i32.store (local.get $at) (select
              (i32.add (local.get $size) (i32.load (local.get $next))) (i32.const 0) (i32.load (local.get $next))))
            (br $search)))
          (if (i32.or (i32.load offset=4 (local.get $at)) (i32.lt_u (local.get $size) (local.get $need))) (then
            (local.set $at (local.get $next))
            (br $search)))
          (if (i32.gt_u (local.get $size) (local.get $need)) (then
            (i64.store (i32.add (local.get $at) (local.get $need))
              (i64.extend_i32_u (i32.sub (local.get $size) (local.get $need)))))))))
    (call $bytes.fill (local.get $at) (i32.const 0) (local.get $need))
    (i32.store (local.get $at) (local.get $need))
    (i32.store offset=4 (local.get $at) (i32.const 1))
    (i32.add (local.get $at) (i32.const 8))`,

  // Whether an address is that of a piece which is taken.
  'pool.holds': `(param $at i32) (param $end i32) (param $address i32) (result i32) (local $size i32)
    (loop $search
      (if (i32.eq (i32.add (local.get $at) (i32.const 8)) (local.get $address)) (then
        (return (i32.load offset=4 (local.get $at)))))
      (local.set $size (i32.load (local.get $at)))
      (if (i32.ge_u (local.get $size) (i32.sub (local.get $end) (local.get $at))) (then (unreachable)))
      (local.set $at (i32.add (local.get $at) (local.get $size)))
      (br_if $search (local.get $size)))
    (i32.const 0)`,

  'pool.release': `(param $address i32)
    (i32.store (i32.sub (local.get $address) (i32.const 4)) (i32.const 0))`,
};
