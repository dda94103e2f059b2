"""Larger problems: floats suggest a basis or a point, and exact sparse arithmetic decides."""
