;; The inner loops of welding. fast-welder.ts lays out the memory and calls them in this order.
;; A corner is three floats. Vector loads and stores cover four bytes more, which mean nothing.
;; No list that a function is given may be empty.
(module
  (import "welder" "memory" (memory 1))

  ;; Most corners repeat a recent one. The first 64 KiB hold 4096 recent corners, each followed by
  ;; the address of its number. A corner that is not there is appended to $candidates, and gets the
  ;; next word at $numbers. Writes each corner's address to $out, and gives the next free word.
  (func (export "sift")
    (param $corner i32) (param $gapBytes i32) (param $out i32) (param $outEnd i32)
    (param $candidates i32) (param $numbers i32) (result i32)
    (local $recent i32) (local $xyz v128) (local $inFacet i32)
    (loop $corners
      (local.set $recent
        (i32.and (i32.const 0xfff0)
          (i32.wrap_i64
            (i64.shr_u
              (i64.add
                (i64.mul (i64.load (local.get $corner)) (i64.const 0x9e3779b97f4a7c15))
                (i64.mul (i64.load offset=4 (local.get $corner)) (i64.const 0xc2b2ae3d27d4eb4f)))
              (i64.const 48)))))
      (block $known
        (if (i64.eq (i64.load (local.get $corner)) (i64.load (local.get $recent)))
          (then
            (br_if $known
              (i32.eq (i32.load offset=8 (local.get $corner)) (i32.load offset=8 (local.get $recent))))))
        (local.set $xyz (v128.load (local.get $corner)))
        (v128.store (local.get $recent) (local.get $xyz))
        (i32.store offset=12 (local.get $recent) (local.get $numbers))
        ;; Adding zero turns -0 into 0.
        (v128.store (local.get $candidates) (f32x4.add (local.get $xyz) (v128.const f32x4 0 0 0 0)))
        (local.set $candidates (i32.add (local.get $candidates) (i32.const 12)))
        (local.set $numbers (i32.add (local.get $numbers) (i32.const 4))))
      (i32.store (local.get $out) (i32.load offset=12 (local.get $recent)))

      (local.set $corner (i32.add (local.get $corner) (i32.const 12)))
      (local.set $inFacet (i32.add (local.get $inFacet) (i32.const 1)))
      (if (i32.eq (local.get $inFacet) (i32.const 3))
        (then
          (local.set $inFacet (i32.const 0))
          (local.set $corner (i32.add (local.get $corner) (local.get $gapBytes)))))
      (local.set $out (i32.add (local.get $out) (i32.const 4)))
      (br_if $corners (i32.lt_u (local.get $out) (local.get $outEnd))))
    (local.get $numbers))

  ;; Writes each candidate's hash to its word. Reading the slots here, where no branch depends on
  ;; them, lets the processor fetch many at once. The result only keeps those reads alive.
  (func (export "hash")
    (param $candidate i32) (param $word i32) (param $wordsEnd i32)
    (param $slots i32) (param $slotBits i32) (result i32)
    (local $xy i64) (local $hash i32) (local $fetched i32)
    (loop $candidates
      (local.set $xy (i64.load (local.get $candidate)))
      ;; Round floats differ only in their high bits, which a product alone would lose.
      (local.set $hash
        (i32.wrap_i64
          (i64.shr_u
            (i64.mul (i64.const 0x9e3779b97f4a7c15)
              (i64.add
                (i64.xor (local.get $xy) (i64.shr_u (local.get $xy) (i64.const 29)))
                (i64.mul (i64.load32_u offset=8 (local.get $candidate)) (i64.const 0xc2b2ae3d27d4eb4f))))
            (i64.const 32))))
      (i32.store (local.get $word) (local.get $hash))
      (local.set $fetched
        (i32.or (local.get $fetched)
          (i32.load
            (i32.add (local.get $slots)
              (i32.shl
                (i32.shr_u (local.get $hash) (i32.sub (i32.const 32) (local.get $slotBits)))
                (i32.const 2))))))
      (local.set $candidate (i32.add (local.get $candidate) (i32.const 12)))
      (local.set $word (i32.add (local.get $word) (i32.const 4)))
      (br_if $candidates (i32.lt_u (local.get $word) (local.get $wordsEnd))))
    (local.get $fetched))

  ;; Replaces each candidate's hash by the number of its vertex, and gives the new count of
  ;; vertices. The slots are those of parse/welder.ts: a number plus one, below more of the hash.
  (func (export "number")
    (param $candidate i32) (param $word i32) (param $wordsEnd i32)
    (param $slots i32) (param $slotBits i32) (param $vertices i32) (param $count i32) (result i32)
    (local $xyz v128) (local $mask i32) (local $tag i32) (local $slot i32) (local $at i32)
    (local $number i32)
    (local.set $mask (i32.sub (i32.shl (i32.const 1) (local.get $slotBits)) (i32.const 1)))
    (loop $candidates
      (local.set $xyz (v128.load (local.get $candidate)))
      (local.set $tag (i32.shl (i32.load (local.get $word)) (local.get $slotBits)))
      (local.set $slot
        (i32.shr_u (i32.load (local.get $word)) (i32.sub (i32.const 32) (local.get $slotBits))))
      (block $found
        (loop $probes
          (local.set $at (i32.add (local.get $slots) (i32.shl (local.get $slot) (i32.const 2))))
          (if (i32.eqz (i32.load (local.get $at)))
            (then
              (local.set $number (local.get $count))
              (local.set $count (i32.add (local.get $count) (i32.const 1)))
              (i32.store (local.get $at) (i32.or (local.get $tag) (local.get $count)))
              (v128.store
                (i32.add (local.get $vertices) (i32.mul (local.get $number) (i32.const 12)))
                (local.get $xyz))
              (br $found)))
          ;; Another tag leaves high bits set.
          (local.set $number (i32.sub (i32.xor (i32.load (local.get $at)) (local.get $tag)) (i32.const 1)))
          (if (i32.lt_u (local.get $number) (local.get $mask))
            (then
              (br_if $found
                (i32.eq (i32.const 7)
                  (i32.and (i32.const 7)
                    (i32x4.bitmask
                      (i32x4.eq (local.get $xyz)
                        (v128.load
                          (i32.add (local.get $vertices) (i32.mul (local.get $number) (i32.const 12)))))))))))
          (local.set $slot (i32.and (i32.add (local.get $slot) (i32.const 1)) (local.get $mask)))
          (br $probes)))
      (i32.store (local.get $word) (local.get $number))
      (local.set $candidate (i32.add (local.get $candidate) (i32.const 12)))
      (local.set $word (i32.add (local.get $word) (i32.const 4)))
      (br_if $candidates (i32.lt_u (local.get $word) (local.get $wordsEnd))))
    (local.get $count))

  ;; Replaces each address by the number that stands there.
  (func (export "resolve") (param $out i32) (param $outEnd i32)
    (loop $corners
      (i32.store (local.get $out) (i32.load (i32.load (local.get $out))))
      (local.set $out (i32.add (local.get $out) (i32.const 4)))
      (br_if $corners (i32.lt_u (local.get $out) (local.get $outEnd))))))
