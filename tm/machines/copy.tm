//! title: Copying a word
//! gen: random(n, 01)
//! input: 1011001
// Copies its input to tape 2 in n + 1 steps. The heads get as far from the start as the time
// allows, so a RAM that simulates it needs addresses of log n bits at nearly every step.
input: 0 1
start: copy
accept: done
output: 2

copy 0,* -> copy *,0 R,R
copy 1,* -> copy *,1 R,R
copy _,* -> done *,* S,S
