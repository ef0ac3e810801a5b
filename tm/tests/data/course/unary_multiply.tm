// Unary multiplication: 11*111= gives 11*111=111111.
//! input: 11*111=
accept: done
q0 1 -> q1 X R
q0 '*' -> q6 '*' L
q1 '*' -> q2 '*' R
q1 * -> q1 * R
q2 1 -> q3 Y R
q2 = -> q5 = L
q3 _ -> q4 1 L
q3 * -> q3 * R
q4 Y -> q2 Y R
q4 * -> q4 * L
q5 Y -> q5 1 L
q5 X -> q0 X R
q5 * -> q5 * L
q6 X -> q6 1 L
q6 _ -> done _ R
