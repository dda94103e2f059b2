"""Pictures and tables of multipliers, dual pivots and sensitivity."""
