; Section 1.2 of Régin and Rueher (2005): a sum beside a difference.
(set-logic QF_LIA)
(declare-const x1 Int)
(declare-const x2 Int)
(declare-const y Int)
(assert (and (<= 0 x1 6) (<= 1 x2 7) (<= 6 y 13)))
(assert (= y (+ x1 x2)))
(assert (<= x1 (- x2 1)))
(check-sat)
