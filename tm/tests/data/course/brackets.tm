// Accepts balanced words of ( and ). Each ) cancels the nearest ( to its left.
//! input: (()())
accept: good
reject: bad
close ( -> close ( R
close X -> close X R
close ) -> open X L
close _ -> check _ L
open X -> open X L
open ) -> open ) L
open ( -> close X R
open _ -> bad _ R
check X -> check X L
check ( -> bad ( S
check ) -> bad ) S
check _ -> good _ R
