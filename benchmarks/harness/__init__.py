"""What the jobs share: graphs, solvers, isolated timing, checks and tables."""
