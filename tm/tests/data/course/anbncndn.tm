// Accepts a^n b^n c^n d^n, n >= 1.
// The first pass checks the order of the letters; 1 to 4 mark the counted ones.
accept: yes
reject: no
start a -> as a R
start * -> no * S
as a -> as a R
as b -> bs b R
as * -> no * S
bs b -> bs b R
bs c -> cs c R
bs * -> no * S
cs c -> cs c R
cs d -> ds d R
cs * -> no * S
ds d -> ds d R
ds _ -> rewind _ L
ds * -> no * S
rewind _ -> findA _ R
rewind * -> rewind * L
findA 1 -> findA 1 R
findA a -> findB 1 R
findA 2 -> check 2 R
findB a -> findB a R
findB 2 -> findB 2 R
findB b -> findC 2 R
findB * -> no * S
findC b -> findC b R
findC 3 -> findC 3 R
findC c -> findD 3 R
findC * -> no * S
findD c -> findD c R
findD 4 -> findD 4 R
findD d -> rewind 4 L
findD * -> no * S
check 2 -> check 2 R
check 3 -> check 3 R
check 4 -> check 4 R
check _ -> yes _ S
check * -> no * S
