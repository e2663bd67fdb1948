"""`catalog import`: from a supplier's table to the clean form, by way of questions."""
