"""The notebook widget that hosts any view."""
