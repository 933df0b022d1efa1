;; Dot products of vectors of 128 single-precision numbers (512 bytes), for dots.ts.
;; The two lanes are the even and the odd sum of `dot` in vectors.ts, so both give the same bits.
(module
  (memory (export "memory") 1)

  ;; The rows start at $vectors, a multiple of 512, and the columns follow them. There must be a
  ;; multiple of four columns. From 0 on it writes, row by row, a double for each column.
  (func (export "dots") (param $rows i32) (param $columns i32) (param $vectors i32)
    (local $row i32) (local $column i32) (local $x i32) (local $y i32) (local $to i32)
    (local $pair v128) (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (loop $eachFourColumns
      (local.set $row (i32.const 0))
      (loop $eachRow
        (local.set $x (i32.add (local.get $vectors) (i32.mul (local.get $row) (i32.const 512))))
        (local.set $y (i32.add (local.get $vectors)
          (i32.mul (i32.add (local.get $rows) (local.get $column)) (i32.const 512))))
        (local.set $a (local.tee $b (local.tee $c (local.tee $d (v128.const f64x2 0 0)))))
        (loop $eachPair
          (local.set $pair (f64x2.promote_low_f32x4 (v128.load64_zero (local.get $x))))
          (local.set $a (f64x2.add (local.get $a) (f64x2.mul (local.get $pair)
            (f64x2.promote_low_f32x4 (v128.load64_zero (local.get $y))))))
          (local.set $b (f64x2.add (local.get $b) (f64x2.mul (local.get $pair)
            (f64x2.promote_low_f32x4 (v128.load64_zero offset=512 (local.get $y))))))
          (local.set $c (f64x2.add (local.get $c) (f64x2.mul (local.get $pair)
            (f64x2.promote_low_f32x4 (v128.load64_zero offset=1024 (local.get $y))))))
          (local.set $d (f64x2.add (local.get $d) (f64x2.mul (local.get $pair)
            (f64x2.promote_low_f32x4 (v128.load64_zero offset=1536 (local.get $y))))))
          (local.set $y (i32.add (local.get $y) (i32.const 8)))
          (br_if $eachPair (i32.and (local.tee $x (i32.add (local.get $x) (i32.const 8))) (i32.const 511))))
        (local.set $to (i32.mul (i32.const 8)
          (i32.add (i32.mul (local.get $row) (local.get $columns)) (local.get $column))))
        (f64.store (local.get $to)
          (f64.add (f64x2.extract_lane 0 (local.get $a)) (f64x2.extract_lane 1 (local.get $a))))
        (f64.store offset=8 (local.get $to)
          (f64.add (f64x2.extract_lane 0 (local.get $b)) (f64x2.extract_lane 1 (local.get $b))))
        (f64.store offset=16 (local.get $to)
          (f64.add (f64x2.extract_lane 0 (local.get $c)) (f64x2.extract_lane 1 (local.get $c))))
        (f64.store offset=24 (local.get $to)
          (f64.add (f64x2.extract_lane 0 (local.get $d)) (f64x2.extract_lane 1 (local.get $d))))
        (br_if $eachRow (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 1))) (local.get $rows))))
      (br_if $eachFourColumns
        (i32.lt_u (local.tee $column (i32.add (local.get $column) (i32.const 4))) (local.get $columns)))))

  ;; Adds up $count vectors from $vectors on, each times a double from 0 on, and writes the sum
  ;; over the first. Like `addTo`, it rounds to single precision after each vector.
  (func (export "weigh") (param $count i32) (param $vectors i32)
    (local $row i32) (local $x i32) (local $y i32) (local $weight v128) (local $a v128) (local $b v128)
    (local.set $x (local.get $vectors))
    (loop $eachFour
      (local.set $a (local.tee $b (v128.const f32x4 0 0 0 0)))
      (local.set $row (i32.const 0))
      (loop $eachRow
        (local.set $weight (v128.load64_splat (i32.mul (local.get $row) (i32.const 8))))
        (local.set $y (i32.add (local.get $x) (i32.mul (local.get $row) (i32.const 512))))
        (local.set $a (f32x4.demote_f64x2_zero (f64x2.add (f64x2.promote_low_f32x4 (local.get $a))
          (f64x2.mul (local.get $weight) (f64x2.promote_low_f32x4 (v128.load64_zero (local.get $y)))))))
        (local.set $b (f32x4.demote_f64x2_zero (f64x2.add (f64x2.promote_low_f32x4 (local.get $b))
          (f64x2.mul (local.get $weight) (f64x2.promote_low_f32x4 (v128.load64_zero offset=8 (local.get $y)))))))
        (br_if $eachRow (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 1))) (local.get $count))))
      (v128.store64_lane 0 (local.get $x) (local.get $a))
      (v128.store64_lane offset=8 0 (local.get $x) (local.get $b))
      (br_if $eachFour (i32.and (local.tee $x (i32.add (local.get $x) (i32.const 16))) (i32.const 511))))))
