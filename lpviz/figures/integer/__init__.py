"""Live figures of integer problems, branch and bound, and cuts."""
