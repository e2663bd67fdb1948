"""The keywords of each chart, read into the values that its sheet is drawn from."""
