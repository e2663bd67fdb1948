"""Design questions and their answers, one module a command."""
