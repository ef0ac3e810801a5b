// Accepts w followed by its reverse, for a word w of 0 and 1.
blank: B
accept: q6
q0 0 -> q1 B R
q0 1 -> q2 B R
q0 B -> q6 B R
q1 0 -> q1 0 R
q1 1 -> q1 1 R
q1 B -> q3 B L
q2 0 -> q2 0 R
q2 1 -> q2 1 R
q2 B -> q4 B L
q3 0 -> q5 B L
q4 1 -> q5 B L
q5 0 -> q5 0 L
q5 1 -> q5 1 L
q5 B -> q0 B R
