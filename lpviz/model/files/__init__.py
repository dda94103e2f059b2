"""Problems in files: MPS, CPLEX-LP, spreadsheets and typed text."""
