// Accepts w#w#w for a word w of 0 and 1, with a copy of w on tape 2.
//! input: 01#01#01
accept: yes
reject: no
copy 0,_ -> copy *,0 R,R
copy 1,_ -> copy *,1 R,R
copy #,_ -> rew1 *,* S,L
copy *,* -> no *,* S,S
rew1 *,_ -> cmp1 *,* R,R
rew1 *,* -> rew1 *,* S,L
cmp1 0,0 -> cmp1 *,* R,R
cmp1 1,1 -> cmp1 *,* R,R
cmp1 #,_ -> rew2 *,* S,L
cmp1 *,* -> no *,* S,S
rew2 *,_ -> cmp2 *,* R,R
rew2 *,* -> rew2 *,* S,L
cmp2 0,0 -> cmp2 *,* R,R
cmp2 1,1 -> cmp2 *,* R,R
cmp2 _,_ -> yes *,* S,S
cmp2 *,* -> no *,* S,S
