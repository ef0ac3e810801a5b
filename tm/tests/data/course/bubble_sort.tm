// Bubble sort of a word of a, b and c. A state names the previous letter,
// in capitals once this pass has made a swap.
//! input: cabbca
accept: sorted
pa a -> pa a R
pa b -> pb b R
pa c -> pc c R
pa _ -> sorted _ L
pb a -> putA b L
pb b -> pb b R
pb c -> pc c R
pb _ -> sorted _ L
pc a -> putA c L
pc b -> putB c L
pc c -> pc c R
pc _ -> sorted _ L
putA * -> PA a R
putB * -> PA b R
PA a -> PA a R
PA b -> PB b R
PA c -> PC c R
PA _ -> rewind _ L
PB a -> putA b L
PB b -> PB b R
PB c -> PC c R
PB _ -> rewind _ L
PC a -> putA c L
PC b -> putB c L
PC c -> PC c R
PC _ -> rewind _ L
rewind _ -> pa _ R
rewind * -> rewind * L
