// Reverses a word of a and b by carrying each letter out to the left.
take x -> take x R
take a -> carryA x L
take b -> carryB x L
take _ -> tidy _ L
carryA _ -> return a R
carryA * -> carryA * L
carryB _ -> return b R
carryB * -> carryB * L
return x -> take x R
return * -> return * R
tidy x -> tidy _ L
