"""The charts. Internal."""
