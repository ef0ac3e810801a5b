// Doubles a unary number: 111 gives 111111.
blank: 0
a 1 -> b 2 L
a 2 -> a 2 R
a 0 -> c 0 L
b 2 -> b 2 L
b 0 -> a 2 R
c 2 -> c 1 L
