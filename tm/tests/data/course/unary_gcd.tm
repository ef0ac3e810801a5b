// The greatest common divisor of two positive unary numbers: 11111101111 gives 11.
// It keeps subtracting the smaller from the larger, and never stops if just one is zero.
blank: B
accept: done
mark 1 -> cross x R
mark 0 -> cutR 0 R
cross 1 -> cross 1 R
cross 0 -> far 0 R
far 1 -> far 1 R
far x -> pair x L
far B -> pair B L
pair 1 -> back x L
pair 0 -> undo 0 L
back 1 -> back 1 L
back 0 -> back 0 L
back x -> mark x R
cutR 1 -> cutR 1 R
cutR x -> cutR B R
cutR B -> rest B L
rest B -> rest B L
rest 1 -> home 1 L
rest 0 -> finish B L
home 1 -> home 1 L
home 0 -> home 0 L
home x -> home 1 L
home B -> mark B R
finish x -> finish 1 L
finish B -> done B R
undo 1 -> undo 1 L
undo x -> cutL 1 L
cutL x -> cutL B L
cutL B -> skip B R
skip B -> skip B R
skip 1 -> fix 1 R
fix 1 -> fix 1 R
fix 0 -> fix 0 R
fix x -> fix 1 R
fix B -> home B L
