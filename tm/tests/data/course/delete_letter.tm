// Deletes every b from a word of a, b and c, closing each gap at once.
accept: done
find a -> find a R
find c -> find c R
find b -> next # R
find _ -> done _ L
next a -> putA # L
next b -> putB # L
next c -> putC # L
next _ -> trim _ L
putA # -> gap a R
putB # -> gap b R
putC # -> gap c R
gap # -> next # R
trim # -> home _ L
home a -> home a L
home b -> home b L
home c -> home c L
home # -> home # L
home _ -> find _ R
