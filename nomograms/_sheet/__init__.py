"""What every sheet shares: its style, words, title block, notes and legend."""
