"""Shares time between components, and between the techniques that may solve each."""
