// Goes back and forth over its input for ever. Each symbol chooses the next state, and the states
// use different tapes, so on a random word a simulator can foresee neither.
tapes: 3
input: 0 1
start: right-0
right-0 0,*,* -> right-0 *,0,* R,R,S
right-0 1,*,* -> right-1 *,1,* R,R,S
right-0 _,*,* -> left-0  *,*,* L,S,S
right-1 0,*,* -> right-0 *,*,0 R,S,R
right-1 1,*,* -> right-1 *,*,1 R,S,R
right-1 _,*,* -> left-0  *,*,* L,S,S
left-0  0,*,* -> left-0  *,0,* L,L,S
left-0  1,*,* -> left-1  *,1,* L,L,S
left-0  _,*,* -> right-0 *,*,* R,S,S
left-1  0,*,* -> left-0  *,*,0 L,S,L
left-1  1,*,* -> left-1  *,*,1 L,S,L
left-1  _,*,* -> right-0 *,*,* R,S,S
