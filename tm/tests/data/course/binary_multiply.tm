// Multiplies binary numbers, most significant bit first: 110x101 gives 11110 on tape 3.
// For each bit of the second it doubles the total, and for a 1 adds the first.
//! input: 110x101
tapes: 3
output: 3
accept: done
copy 0,_,_ -> copy *,0,* R,R,S
copy 1,_,_ -> copy *,1,* R,R,S
copy x,_,_ -> bit *,*,* R,L,S
bit 0,*,_ -> bit *,*,0 R,S,R
bit 1,*,_ -> add0 *,*,0 S,S,S
bit _,*,_ -> done *,*,* S,S,L
add0 *,_,* -> ret *,*,* S,R,R
add0 *,0,0 -> add0 *,*,0 S,L,L
add0 *,0,1 -> add0 *,*,1 S,L,L
add0 *,0,_ -> add0 *,*,0 S,L,L
add0 *,1,0 -> add0 *,*,1 S,L,L
add0 *,1,1 -> add1 *,*,0 S,L,L
add0 *,1,_ -> add0 *,*,1 S,L,L
add1 *,0,0 -> add0 *,*,1 S,L,L
add1 *,0,1 -> add1 *,*,0 S,L,L
add1 *,0,_ -> add0 *,*,1 S,L,L
add1 *,1,0 -> add1 *,*,0 S,L,L
add1 *,1,1 -> add1 *,*,1 S,L,L
add1 *,1,_ -> add1 *,*,0 S,L,L
add1 *,_,0 -> add0 *,*,1 S,S,L
add1 *,_,1 -> add1 *,*,0 S,S,L
add1 *,_,_ -> add0 *,*,1 S,S,L
ret *,_,_ -> bit *,*,* R,L,S
ret *,_,* -> ret *,*,* S,S,R
ret *,*,* -> ret *,*,* S,R,R
