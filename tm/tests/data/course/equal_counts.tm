// Accepts the words of 0 and 1 that hold equally many of each.
accept: yes
reject: no
scan x -> scan x R
scan 0 -> need1 x R
scan 1 -> need0 x R
scan _ -> yes _ S
need1 1 -> back x L
need1 _ -> no _ S
need1 * -> need1 * R
need0 0 -> back x L
need0 _ -> no _ S
need0 * -> need0 * R
back _ -> scan _ R
back * -> back * L
