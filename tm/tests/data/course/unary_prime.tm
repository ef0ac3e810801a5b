// Accepts 1^p for a prime p, by trial division by 2, 3, 4, ...
// The divisor is a row of c on the left; x marks this round and y the earlier ones.
//! input: 1111111
accept: prime
reject: other
s0 1 -> s1 1 R
s0 _ -> other _ S
s1 1 -> s2 1 L
s1 _ -> other _ S
s2 1 -> s2 1 L
s2 _ -> reset c L
reset x -> reset 1 L
reset y -> reset 1 L
reset c -> reset c L
reset d -> reset c L
reset _ -> go d R
go c -> go c R
go d -> go d R
go x -> go x R
go y -> go y R
go 1 -> back x L
go _ -> reset _ L
back x -> back x L
back y -> back y L
back d -> back d L
back c -> go d R
back _ -> test _ R
test d -> test c R
test x -> test x R
test y -> later y R
test _ -> prime _ S
test 1 -> again 1 L
later x -> later x R
later y -> later y R
later _ -> other _ S
later 1 -> again 1 L
again x -> again y L
again y -> again y L
again c -> again c L
again _ -> first _ R
first c -> go d R
