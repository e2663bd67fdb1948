"""The web page: sheets with the fields, tables and words that make them live."""
