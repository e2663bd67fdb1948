"""Tables as people keep them: from a file to named columns of checked values."""
