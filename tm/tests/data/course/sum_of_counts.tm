// Accepts a^i b^j c^(i+j), i, j >= 0, by erasing a letter at each end.
accept: ok
A a -> ra _ R
A b -> rb _ R
A _ -> ok _ S
ra a -> ra a R
ra b -> ra b R
ra c -> ra c R
ra _ -> ea _ L
ea c -> la _ L
la a -> la a L
la b -> la b L
la c -> la c L
la _ -> A _ R
B b -> rb _ R
B _ -> ok _ S
rb b -> rb b R
rb c -> rb c R
rb _ -> eb _ L
eb c -> lb _ L
lb b -> lb b L
lb c -> lb c L
lb _ -> B _ R
