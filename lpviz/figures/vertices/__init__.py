"""Figures of forms, bases, combinations and fits."""
