// Selection sort of a word of a, b and c: it swaps each a to the front, then each b.
// A capital marks the cell that is being filled.
accept: done
p1 a -> p1 a R
p1 b -> holdB B R
p1 c -> holdC C R
p1 _ -> done _ S
holdB b -> holdB b R
holdB c -> holdB c R
holdB a -> gotA b L
holdB _ -> noA _ L
holdC b -> holdC b R
holdC c -> holdC c R
holdC a -> gotA c L
holdC _ -> noA _ L
gotA b -> gotA b L
gotA c -> gotA c L
gotA B -> p1 a R
gotA C -> p1 a R
noA b -> noA b L
noA c -> noA c L
noA B -> p2 b R
noA C -> p2 c S
p2 b -> p2 b R
p2 c -> findB C R
p2 _ -> done _ S
findB c -> findB c R
findB b -> gotB c L
findB _ -> noB _ L
gotB c -> gotB c L
gotB C -> p2 b R
noB c -> noB c L
noB C -> done c S
