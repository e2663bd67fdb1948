"""One field, designed from its rows to its pump with the sheets of the book."""
