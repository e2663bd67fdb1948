"""An author's own formula: its equation, its scales, and the file that holds them."""
