"""Reduction rules, a file each."""
