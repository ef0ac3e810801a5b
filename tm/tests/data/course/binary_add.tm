// Adds binary numbers, most significant bit first: 101+11 gives 1000.
// It counts the second down and the first up, and may run for ever if the + is missing.
accept: halt
end _ -> dec _ L
end * -> end * R
dec 0 -> dec 1 L
dec 1 -> plus 0 L
dec + -> wipe _ R
plus + -> inc + L
plus * -> plus * L
inc 1 -> inc 0 L
inc 0 -> end 1 R
inc _ -> end 1 R
wipe 1 -> wipe _ R
wipe _ -> halt _ S
