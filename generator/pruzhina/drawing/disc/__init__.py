"""The drawing of a disc spring or a stack of them."""
