% Place n queens so that none attacks another.
include "alldifferent.mzn";

int: n;
array [1..n] of var 1..n: row;

constraint alldifferent(row);
constraint alldifferent([row[c] + c | c in 1..n]);
constraint alldifferent([row[c] - c | c in 1..n]);

solve :: int_search(row, input_order, indomain_min) satisfy;
output ["rows: \(row)\n"];
