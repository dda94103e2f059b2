"""The checkers behind the course's exercises, one module a lecture."""
