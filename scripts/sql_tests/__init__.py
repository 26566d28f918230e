"""Runs SQL scripts and compares their output with what they say it must be."""
