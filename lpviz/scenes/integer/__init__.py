"""Lattices, search trees and cuts as shapes and tables."""
