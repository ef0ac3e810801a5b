//! title: Palindromes on one tape
//! gen: palindrome(n, 01)
//! input: 0110110
// Erases the first symbol, carries it to the far end in the state, and erases the last symbol if
// it is the same. A palindrome of length n takes about n^2 / 2 steps.
input: 0 1
start: first
accept: yes
reject: no

first  0 -> carry0 _ R
first  1 -> carry1 _ R
first  _ -> yes    * S

carry0 _ -> last0  * L
carry0 * -> carry0 * R
carry1 _ -> last1  * L
carry1 * -> carry1 * R

// A blank here means that the erased symbol was the middle one.
last0  0 -> back   _ L
last0  1 -> no     * S
last0  _ -> yes    * S
last1  1 -> back   _ L
last1  0 -> no     * S
last1  _ -> yes    * S

back   _ -> first  * R
back   * -> back   * L
