"""The design questions, one file each: its keywords, and what words and draws its answer."""
