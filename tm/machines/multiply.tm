//! title: Binary multiplication
//! gen: random(n, 01) x random(n, 01)
//! input: 1011x011
// Long multiplication on three tapes, least significant bit first: 1011x011 is 13 times 6, and
// gives 0111001. Tape 2 holds the first factor and tape 3 the product. For each 1 in the second
// factor, tape 2 is added to tape 3 from that position on, so the time is quadratic.
input: 0 1 x
start: copy
accept: done
reject: malformed
output: 3

copy   0,*,* -> copy      *,0,* R,R,S
copy   1,*,* -> copy      *,1,* R,R,S
copy   x,*,* -> rewind    *,*,* R,L,S
copy   _,*,* -> malformed *,*,* S,S,S

rewind *,_,* -> bit       *,*,* S,R,S
rewind *,*,* -> rewind    *,*,* S,L,S

// The third head keeps level with the first. A blank under it counts as 0.
bit    _,*,* -> done      *,*,* S,S,S
bit    x,*,* -> malformed *,*,* S,S,S
bit    *,*,_ -> bit       *,*,0 S,S,S
bit    0,*,* -> bit       *,*,* R,S,R
bit    1,*,* -> add       *,*,* R,S,S

add    *,0,_ -> add       *,*,0 S,R,R
add    *,0,* -> add       *,*,* S,R,R
add    *,1,1 -> carry     *,*,0 S,R,R
add    *,1,* -> add       *,*,1 S,R,R
add    *,_,* -> back      *,*,* S,L,S

// The product so far ends before tape 2 does, so a last carry lands on a free cell.
carry  *,0,1 -> carry     *,*,0 S,R,R
carry  *,0,* -> add       *,*,1 S,R,R
carry  *,1,_ -> carry     *,*,0 S,R,R
carry  *,1,* -> carry     *,*,* S,R,R
carry  *,_,* -> back      *,*,1 S,L,S

// The third head comes to rest one cell further right than before.
back   *,_,* -> bit       *,*,* S,R,R
back   *,*,* -> back      *,*,* S,L,L
