"""Problems as typed text, LaTeX, MPS, LP and spreadsheets, and to and from SymPy and SciPy."""
