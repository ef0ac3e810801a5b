// Accepts a^i b^j c^(ij), i, j >= 1. After a check of the format,
// every a crosses off as many c as there are b.
//! input: aabbbcccccc
accept: accept
f0 a -> f1 a R
f1 a -> f1 a R
f1 b -> f2 b R
f2 b -> f2 b R
f2 c -> f3 c R
f3 c -> f3 c R
f3 _ -> home _ L
home a -> home a L
home b -> home b L
home c -> home c L
home _ -> nextA _ R
nextA a -> nextB x R
nextA b -> last b R
nextB a -> nextB a R
nextB b -> toC y R
nextB z -> restore z L
toC b -> toC b R
toC z -> toC z R
toC c -> back z L
back b -> back b L
back z -> back z L
back y -> nextB y R
restore y -> restore b L
restore a -> restore a L
restore x -> nextA x R
last b -> last b R
last z -> last z R
last _ -> accept _ S
