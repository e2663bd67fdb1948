"""From the bytes of a file to checked columns, in any format and layout."""
