"""The ways to improve the set or the bound of a component. `plan.py` says which run where."""
