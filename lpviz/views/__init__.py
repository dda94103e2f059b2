"""Figures with state and controls. They run engines, call scenes and need no notebook."""
