// Accepts 1^(n*n) by crossing off 1, 3, 5, ... ones.
// The current odd number is a row of c to the left of the input.
accept: yes
reject: no
s _ -> yes _ S
s 1 -> add1 1 L
add1 _ -> go d R
go c -> go c R
go d -> go d R
go x -> go x R
go 1 -> back x L
go _ -> no _ S
back x -> back x L
back d -> back d L
back c -> go d R
back _ -> test _ R
test d -> test c R
test x -> test x R
test _ -> yes _ S
test 1 -> add2 1 L
add2 x -> add2 x L
add2 c -> add2 c L
add2 _ -> add1 c L
