"""Live figures of subgradients, dual functions and generated columns."""
