"""Figures with state and controls, a folder for each topic. They need no notebook."""
