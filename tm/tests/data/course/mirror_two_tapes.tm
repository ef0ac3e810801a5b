// Accepts w#v, where v is the reverse of a word w of a and b. Tape 2 is a stack.
tapes: 2
accept: yes
push a,_ -> push a,a R,R
push b,_ -> push b,b R,R
push #,_ -> pop #,_ R,L
pop a,a -> pop a,_ R,L
pop b,b -> pop b,_ R,L
pop _,_ -> yes _,_ S,S
