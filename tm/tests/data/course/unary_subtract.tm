// Unary subtraction: 11111-11 gives 111. A negative result gives an empty tape.
right 1 -> right 1 R
right '-' -> right '-' R
right _ -> last _ L
last 1 -> left _ L
last '-' -> stop _ L
left 1 -> left 1 L
left '-' -> left '-' L
left _ -> first _ R
first 1 -> right _ R
first '-' -> wipe _ R
wipe 1 -> wipe _ R
