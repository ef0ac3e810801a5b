// 1^k: halves k if it is even, and else makes it 3k + 1, until it is 1.
one 1,_ -> two 1,_ R,S
two _,_ -> done _,_ S,S
two 1,_ -> even 1,_ R,S
even 1,_ -> odd 1,_ R,S
odd 1,_ -> even 1,_ R,S
even _,_ -> halve _,_ L,S
halve 1,_ -> skip _,1 L,R
skip 1,_ -> halve _,_ L,S
halve _,_ -> back _,_ S,L
odd _,_ -> triple _,1 L,R
triple 1,_ -> second _,1 S,R
second _,_ -> third _,1 S,R
third _,_ -> triple _,1 L,R
triple _,_ -> back _,_ S,L
back _,1 -> back 1,_ L,L
back _,_ -> one _,_ R,S
