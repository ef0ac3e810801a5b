// Turns a binary number, most significant bit first, into that many ones: 101 gives 11111.
//! input: 101
blank: B
q0 0 -> q0 0 R
q0 1 -> q0 1 R
q0 B -> q1 # L
q1 0 -> q1 1 L
q1 1 -> q2 0 R
q1 B -> q4 B R
q2 0 -> q2 0 R
q2 1 -> q2 1 R
q2 # -> q2 # R
q2 B -> q3 1 L
q3 1 -> q3 1 L
q3 # -> q1 # L
q4 1 -> q4 B R
q4 # -> q5 B R
