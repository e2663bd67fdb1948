"""Pipe catalogs: the products, and reading them from a table."""
