; A weighted sum of different values (Banković, example 3.1).
; "argogo propagate" finds x6 <= 38 under --linear sbc, and x6 <= 18 under --linear ibc.
(set-logic QF_LIA)
(declare-const x1 Int) (assert (<= 1 x1 10))
(declare-const x2 Int) (assert (<= 2 x2 10))
(declare-const x3 Int) (assert (<= 1 x3 10))
(declare-const x4 Int) (assert (<= 3 x4 10))
(declare-const x5 Int) (assert (<= 3 x5 15))
(declare-const x6 Int) (assert (<= 9 x6 40))
(assert (distinct x1 x2 x3 x4 x5 x6))
(assert (<= (+ (* 6 x1) (* 8 x2) (* 7 x3) (* 4 x4) (* 2 x5) x6) 85))
(check-sat)
(get-model)
