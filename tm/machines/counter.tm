//! title: Binary counter
//! gen: number(n)
//! input: 1011
// Counts tape 1 down to zero and tape 2 up from zero, least significant bit first, so the output
// is the number that it was given. Counting to n takes about 8n steps on only log n cells.
input: 0 1
start: down
accept: done
output: 2

// Subtract 1. Borrowing past the end means that the number was 0.
down      0,* -> down      1,* R,S
down      1,* -> down.back 0,* L,S
down      _,* -> done      *,* S,S
down.back _,* -> up        *,* R,S
down.back *,* -> down.back *,* L,S

// Add 1.
up        *,1 -> up        *,0 S,R
up        *,* -> up.back   *,1 S,L
up.back   *,_ -> down      *,* S,R
up.back   *,* -> up.back   *,* S,L
