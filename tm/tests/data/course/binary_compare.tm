// Accepts x#y if x > y, for binary numbers with the most significant bit first.
// It reads both from the right and remembers the latest difference.
tapes: 2
accept: yes
reject: no
copy 0,_ -> copy 0,0 R,R
copy 1,_ -> copy 1,1 R,R
copy #,_ -> end #,_ R,S
end 0,_ -> end 0,_ R,S
end 1,_ -> end 1,_ R,S
end _,_ -> eq _,_ L,L
eq 0,0 -> eq 0,0 L,L
eq 0,1 -> gt 0,1 L,L
eq 0,_ -> eq 0,_ L,S
eq 1,0 -> lt 1,0 L,L
eq 1,1 -> eq 1,1 L,L
eq 1,_ -> lt 1,_ L,S
eq #,0 -> eq #,0 S,L
eq #,1 -> gt #,1 S,L
eq #,_ -> no #,_ S,S
gt 0,0 -> gt 0,0 L,L
gt 0,1 -> gt 0,1 L,L
gt 0,_ -> gt 0,_ L,S
gt 1,0 -> lt 1,0 L,L
gt 1,1 -> gt 1,1 L,L
gt 1,_ -> lt 1,_ L,S
gt #,0 -> gt #,0 S,L
gt #,1 -> gt #,1 S,L
gt #,_ -> yes #,_ S,S
lt 0,0 -> lt 0,0 L,L
lt 0,1 -> gt 0,1 L,L
lt 0,_ -> lt 0,_ L,S
lt 1,0 -> lt 1,0 L,L
lt 1,1 -> lt 1,1 L,L
lt 1,_ -> lt 1,_ L,S
lt #,0 -> lt #,0 S,L
lt #,1 -> gt #,1 S,L
lt #,_ -> no #,_ S,S
