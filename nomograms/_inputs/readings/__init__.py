"""Flows and pressures that were measured in a running system."""
