// Accepts ww for a word w of a and b. It finds the middle by turning the first half
// into A, B and the second into 1, 2, then compares the halves.
//! input: abbabb
accept: same
left a -> right A R
left b -> right B R
left 1 -> rewind 1 L
left 2 -> rewind 2 L
left _ -> same _ S
right a -> right a R
right b -> right b R
right _ -> mark _ L
right 1 -> mark 1 L
right 2 -> mark 2 L
mark a -> return 1 L
mark b -> return 2 L
return a -> return a L
return b -> return b L
return A -> left A R
return B -> left B R
rewind _ -> take _ R
rewind * -> rewind * L
take A -> wantA _ R
take B -> wantB _ R
take x -> same x S
wantA A -> wantA A R
wantA B -> wantA B R
wantA x -> wantA x R
wantA 1 -> rewind x L
wantB A -> wantB A R
wantB B -> wantB B R
wantB x -> wantB x R
wantB 2 -> rewind x L
