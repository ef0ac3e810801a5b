// Adds two unary numbers with one blank between them: 111011 gives 11111.
blank: 0
A 1 -> A 1 R
A 0 -> B 1 R
B 1 -> B 1 R
B 0 -> C 0 L
C 1 -> D 0 L
D 1 -> D 1 L
D 0 -> H 0 R
