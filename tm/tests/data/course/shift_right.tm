// Shifts a word of a and b one cell to the right and puts $ in front of it.
0 a -> 1 $ R
0 b -> 2 $ R
0 _ -> 4 $ S
1 a -> 1 a R
1 b -> 2 a R
1 _ -> 3 a L
2 a -> 1 b R
2 b -> 2 b R
2 _ -> 3 b L
3 a -> 3 a L
3 b -> 3 b L
3 $ -> 4 $ S
