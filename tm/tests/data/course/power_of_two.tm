// Accepts 0^(2^n). Each pass crosses off every second 0.
//! input: 00000000
accept: acc
reject: rej
first 0 -> one $ R
first _ -> rej _ R
first x -> rej x R
one x -> one x R
one _ -> acc _ R
one 0 -> even x R
even x -> even x R
even 0 -> odd 0 R
even _ -> back _ L
odd x -> odd x R
odd 0 -> even x R
odd _ -> rej _ R
back 0 -> back 0 L
back x -> back x L
back $ -> one $ R
