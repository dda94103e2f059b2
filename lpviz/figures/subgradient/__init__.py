"""Figures of subgradients and of Lagrangian dual functions."""
