// Adds one to a binary number, most significant bit first, and returns to its start.
//! input: 1011
accept: done
right 0 -> right 0 R
right 1 -> right 1 R
right _ -> carry _ L
carry 1 -> carry 0 L
carry 0 -> home 1 L
carry _ -> home 1 L
home 0 -> home 0 L
home 1 -> home 1 L
home _ -> done _ R
