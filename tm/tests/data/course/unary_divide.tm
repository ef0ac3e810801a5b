// Unary division, rounded down: 1111111/11 gives 111 on tape 3.
// Tape 2 holds the divisor. Division by zero never stops.
//! input: 1111111/11
tapes: 3
output: 3
skip 1,_,_ -> skip *,*,* R,S,S
skip '/',_,_ -> move *,*,* R,S,S
move 1,_,_ -> move _,1,_ R,R,S
move _,_,_ -> back *,*,* L,L,S
back _,*,_ -> back *,*,* L,S,S
back '/',*,_ -> sub _,*,* L,S,S
sub 1,1,_ -> sub _,1,_ L,L,S
sub *,_,_ -> reset *,_,1 S,R,R
reset *,1,_ -> reset *,*,* S,R,S
reset *,_,_ -> sub *,*,* S,L,S
