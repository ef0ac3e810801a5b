//! title: Palindromes on two tapes
//! gen: palindrome(n, 01)
//! input: 0110110
// Copies the word, then reads the original forwards and the copy backwards. A palindrome of
// length n takes 3n + 3 steps, where one tape needs a quadratic number.
input: 0 1
start: copy
accept: yes
reject: no

copy    0,* -> copy    *,0 R,R
copy    1,* -> copy    *,1 R,R
copy    _,* -> rewind  *,* L,L

// Only the first head goes back.
rewind  _,* -> compare *,* R,S
rewind  *,* -> rewind  *,* L,S

compare 0,0 -> compare *,* R,L
compare 1,1 -> compare *,* R,L
compare _,_ -> yes     *,* S,S
compare *,* -> no      *,* S,S
