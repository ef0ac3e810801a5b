// Writes a copy of a word of 0 and 1 to its right, after one blank.
//! input: 0110
blank: B
accept: qf
q0 0 -> q1 X R
q0 1 -> q3 Y R
q0 B -> qf B S
q1 0 -> q1 0 R
q1 1 -> q1 1 R
q1 B -> q2 B R
q2 0 -> q2 0 R
q2 1 -> q2 1 R
q2 B -> q5 0 L
q3 0 -> q3 0 R
q3 1 -> q3 1 R
q3 B -> q4 B R
q4 0 -> q4 0 R
q4 1 -> q4 1 R
q4 B -> q5 1 L
q5 0 -> q5 0 L
q5 1 -> q5 1 L
q5 B -> q5 B L
q5 X -> q0 0 R
q5 Y -> q0 1 R
