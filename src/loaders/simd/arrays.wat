;; The inner loops of arrays.ts. The input starts at address 0, and is never empty.
(module
  (memory (export "memory") 2)

  ;; The largest unsigned word, under $mask. Reads on to a multiple of 32 bytes.
  (func (export "largest") (param $end i32) (param $mask i32) (result i32)
    (local $at i32) (local $masks v128) (local $most v128)
    (local.set $masks (i32x4.splat (local.get $mask)))
    (loop $words
      (local.set $most
        (i32x4.max_u (local.get $most)
          (i32x4.max_u
            (v128.and (local.get $masks) (v128.load (local.get $at)))
            (v128.and (local.get $masks) (v128.load offset=16 (local.get $at))))))
      (local.set $at (i32.add (local.get $at) (i32.const 32)))
      (br_if $words (i32.lt_u (local.get $at) (local.get $end))))
    ;; Lanes 2 and 3 onto 0 and 1, then 1 onto 0.
    (local.set $most
      (i32x4.max_u (local.get $most) (i64x2.splat (i64x2.extract_lane 1 (local.get $most)))))
    (i32x4.extract_lane 0
      (i32x4.max_u (local.get $most) (i32x4.splat (i32x4.extract_lane 1 (local.get $most))))))

  ;; Closes the gaps between elements of up to 16 bytes. Each store covers the last one's excess.
  (func (export "pack")
    (param $at i32) (param $size i32) (param $stride i32) (param $out i32) (param $outEnd i32)
    (loop $elements
      (v128.store (local.get $out) (v128.load (local.get $at)))
      (local.set $at (i32.add (local.get $at) (local.get $stride)))
      (local.set $out (i32.add (local.get $out) (local.get $size)))
      (br_if $elements (i32.lt_u (local.get $out) (local.get $outEnd))))))
