"""Methods for large problems: subgradients, Lagrangian relaxation and column generation."""
