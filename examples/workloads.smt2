; Example 3 of Monette, Beldiceanu, Flener and Pearson (2016): ten hours for four workers,
; each of whom costs more the further from their usual load.
(set-logic QF_LIA)
(declare-const x1 Int)
(declare-const x2 Int)
(declare-const x3 Int)
(declare-const x4 Int)
(assert (and (<= 0 x1 5) (<= 0 x2 5) (<= 0 x3 5) (<= 0 x4 5)))
(assert (= (+ x1 x2 x3 x4) 10))
(assert (<= (+ (ite (< x1 2) (- 2 x1) (* 2 (- x1 2)))
               (ite (< x2 3) (- 3 x2) (* 2 (- x2 3)))
               (ite (< x3 2) (- 2 x3) (* 3 (- x3 2)))
               (ite (< x4 2) (* 2 (- 2 x4)) (* 3 (- x4 2)))) 5))
(check-sat)
