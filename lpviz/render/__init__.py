"""Scenes and tables as SVG, HTML, text, LaTeX and matplotlib."""
