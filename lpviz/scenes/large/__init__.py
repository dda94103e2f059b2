"""Pictures of subgradients, dual functions and generated columns."""
