"""What all figures are made of, and how it is drawn as SVG, HTML, LaTeX and matplotlib."""
