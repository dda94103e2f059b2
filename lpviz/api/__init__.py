"""The public names of each part of the course."""
