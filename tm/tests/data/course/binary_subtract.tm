// Subtracts binary numbers, most significant bit first: 1101-110 gives 0111 on tape 2.
// The states b0 and b1 hold the borrow. A negative result is rejected.
output: 2
accept: done
reject: negative
copy 0,_ -> copy *,0 R,R
copy 1,_ -> copy *,1 R,R
copy '-',_ -> end *,* R,S
end 0,_ -> end *,* R,S
end 1,_ -> end *,* R,S
end _,_ -> b0 *,* L,L
b0 0,0 -> b0 *,0 L,L
b0 0,1 -> b0 *,1 L,L
b0 0,_ -> b0 *,* L,S
b0 1,0 -> b1 *,1 L,L
b0 1,1 -> b0 *,0 L,L
b0 1,_ -> negative *,* S,S
b0 '-',0 -> b0 *,0 S,L
b0 '-',1 -> b0 *,1 S,L
b0 '-',_ -> done *,* S,S
b1 0,0 -> b1 *,1 L,L
b1 0,1 -> b0 *,0 L,L
b1 0,_ -> negative *,* S,S
b1 1,0 -> b1 *,0 L,L
b1 1,1 -> b1 *,1 L,L
b1 1,_ -> negative *,* S,S
b1 '-',0 -> b1 *,1 S,L
b1 '-',1 -> b0 *,0 S,L
b1 '-',_ -> negative *,* S,S
