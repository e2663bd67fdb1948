"""The version of the program, printed on every sheet."""

VERSION = "1.0.0"
