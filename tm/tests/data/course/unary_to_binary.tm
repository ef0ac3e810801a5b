// Turns a row of ones into its length in binary: 11111 gives 101.
accept: done
i0 * -> i1 * L
i1 _ -> i2 # L
i2 _ -> fwd 0 R
fwd 0 -> fwd 0 R
fwd 1 -> fwd 1 R
fwd # -> take # R
take x -> take x R
take 1 -> back x L
take _ -> tidy _ L
back x -> back x L
back # -> inc # L
inc 1 -> inc 0 L
inc 0 -> fwd 1 R
inc _ -> fwd 1 R
tidy x -> tidy _ L
tidy # -> done _ L
