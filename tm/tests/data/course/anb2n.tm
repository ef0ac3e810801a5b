// Accepts a^n b^2n, n >= 0. Each a becomes X and two b become Y.
//! input: aabbbb
accept: qf
q0 a -> q1 X R
q0 Y -> q4 Y R
q0 _ -> qf _ R
q1 a -> q1 a R
q1 Y -> q1 Y R
q1 b -> q2 Y R
q2 b -> q3 Y L
q3 a -> q3 a L
q3 Y -> q3 Y L
q3 X -> q0 X R
q4 Y -> q4 Y R
q4 _ -> qf _ R
