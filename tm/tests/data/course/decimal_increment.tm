// Adds one to a decimal number: 199 gives 200.
accept: done
seek _ -> add _ L
seek * -> seek * R
add 0 -> done 1 S
add 1 -> done 2 S
add 2 -> done 3 S
add 3 -> done 4 S
add 4 -> done 5 S
add 5 -> done 6 S
add 6 -> done 7 S
add 7 -> done 8 S
add 8 -> done 9 S
add 9 -> add 0 L
add _ -> done 1 S
