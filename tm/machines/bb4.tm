//! title: The four-state busy beaver
// Found by Allen Brady, who also proved that no halting machine with four states and two symbols
// runs longer. From a blank tape it takes 107 steps and leaves 13 ones.
// In bbchallenge text: 1RB1LB_1LA0LC_1RZ1LD_1RD0RA
blank: 0
input:
start: A

A 0 -> B 1 R
A 1 -> B 1 L
B 0 -> A 1 L
B 1 -> C 0 L
C 0 -> Z 1 R
C 1 -> D 1 L
D 0 -> D 1 R
D 1 -> A 0 R
