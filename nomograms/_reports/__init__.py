"""Answers in words, one file for each design question."""
