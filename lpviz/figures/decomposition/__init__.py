"""Figures of columns that are made on demand."""
