"""The two ways of describing a whole field: a rectangle, and a file."""
