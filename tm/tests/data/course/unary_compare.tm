// Compares two unary numbers with a blank between them, such as 111_11.
// It stops in the state less, equal or greater.
take 1 -> over X R
take _ -> rest _ R
over 1 -> over 1 R
over _ -> match _ R
match X -> match X R
match 1 -> back X L
match _ -> greater _ S
back X -> back X L
back _ -> home _ L
home 1 -> home 1 L
home X -> take X R
rest X -> rest X R
rest 1 -> less 1 S
rest _ -> equal _ S
