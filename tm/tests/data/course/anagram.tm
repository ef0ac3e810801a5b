// Accepts u#v if v is a rearrangement of u, for words of a, b and c.
// Each letter of v crosses off its match in a copy of u on tape 2.
accept: yes
copy a,_ -> copy *,a R,R
copy b,_ -> copy *,b R,R
copy c,_ -> copy *,c R,R
copy #,_ -> rewind *,* R,L
rewind *,_ -> find *,* S,R
rewind *,* -> rewind *,* S,L
find a,a -> rewind *,X R,L
find b,b -> rewind *,X R,L
find c,c -> rewind *,X R,L
find _,X -> find *,* S,R
find _,_ -> yes *,* S,S
find a,b -> find *,* S,R
find a,c -> find *,* S,R
find a,X -> find *,* S,R
find b,a -> find *,* S,R
find b,c -> find *,* S,R
find b,X -> find *,* S,R
find c,a -> find *,* S,R
find c,b -> find *,* S,R
find c,X -> find *,* S,R
