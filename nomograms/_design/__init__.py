"""Design cases and their results, as frozen records in SI units. No words, and nothing to parse."""
