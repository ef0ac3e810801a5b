//! title: Binary addition
//! gen: random(n, 01) + random(n, 01)
//! input: 1011+011
// Adds two numbers, least significant bit first, in linear time: 1011+011 is 13 + 6, and gives
// 11001. The first number goes to tape 2, and the second is added onto it.
input: 0 1 +
start: copy
accept: done
reject: malformed
output: 2

copy   0,* -> copy      *,0 R,R
copy   1,* -> copy      *,1 R,R
copy   +,* -> rewind    *,* R,L
copy   _,* -> malformed *,* S,S

rewind *,_ -> add       *,* S,R
rewind *,* -> rewind    *,* S,L

// No carry. A blank on tape 2 counts as 0.
add    0,_ -> add       *,0 R,R
add    0,* -> add       *,* R,R
add    1,1 -> carry     *,0 R,R
add    1,* -> add       *,1 R,R
add    _,* -> done      *,* S,S
add    +,* -> malformed *,* S,S

// A carry, which may run on after the second number has ended.
carry  0,1 -> carry     *,0 R,R
carry  0,* -> add       *,1 R,R
carry  1,_ -> carry     *,0 R,R
carry  1,* -> carry     *,* R,R
carry  _,1 -> carry     *,0 S,R
carry  _,* -> done      *,1 S,S
carry  +,* -> malformed *,* S,S
