"""What every layer may use: units, errors, files and plain text."""
