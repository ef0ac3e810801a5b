// Sorts a word of a and b: it swaps the first ba and starts again from the left.
s a -> s a R
s b -> t b R
t b -> t b R
t a -> u b L
u b -> v a L
v a -> v a L
v b -> v b L
v _ -> s _ R
