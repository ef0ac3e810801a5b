// Accepts u#v if u occurs in v, for words of a and b.
// It copies u to tape 2 and tries every position of v.
tapes: 2
accept: found
reject: absent
copy a,_ -> copy a,a R,R
copy b,_ -> copy b,b R,R
copy #,_ -> rewind #,_ S,L
rewind #,a -> rewind #,a S,L
rewind #,b -> rewind #,b S,L
rewind #,_ -> match #,_ R,R
match *,_ -> found *,* S,S
match _,* -> absent *,* S,S
match a,a -> match *,* R,R
match b,b -> match *,* R,R
match *,* -> back *,* L,L
back *,_ -> slide *,* R,R
back *,* -> back *,* L,L
slide *,* -> match *,* R,S
