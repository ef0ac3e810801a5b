//! title: Fibonacci numbers on three tapes
//! gen: ones(n)
//! input: 1111111111
// Given n ones, it writes the nth Fibonacci number in binary, least significant bit first: ten
// ones give 111011, which is 55. Tapes 2 and 3 hold neighbours a and b in the sequence, and one
// sweep per input symbol turns them into b and a + b. The time is quadratic.
input: 1
start: begin
accept: done
output: 2

begin *,*,* -> round *,0,1 S,S,S

round 1,*,* -> add   *,*,* R,S,S
round _,*,* -> done  *,*,* S,S,S

// a is never longer than b. A blank on tape 2 counts as 0.
add   *,*,_ -> back  *,*,* S,L,L
add   *,1,0 -> add   *,0,1 S,R,R
add   *,1,1 -> carry *,1,0 S,R,R
add   *,*,0 -> add   *,0,0 S,R,R
add   *,*,1 -> add   *,1,1 S,R,R

carry *,*,_ -> back  *,*,1 S,L,L
carry *,1,0 -> carry *,0,0 S,R,R
carry *,1,1 -> carry *,1,1 S,R,R
carry *,*,0 -> add   *,0,1 S,R,R
carry *,*,1 -> carry *,1,0 S,R,R

back  *,*,_ -> round *,*,* S,R,R
back  *,*,* -> back  *,*,* S,L,L
