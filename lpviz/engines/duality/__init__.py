"""What the dual tells: tests of optimality, the dual simplex method and sensitivity."""
