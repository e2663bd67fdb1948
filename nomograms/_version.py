"""The version of the program, printed on every sheet."""

VERSION = "1.2.0"
