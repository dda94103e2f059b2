"""Sizes, certificates, reductions and rewriting."""
