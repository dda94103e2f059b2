"""The course, or a folder of notebooks, as a static site: a book, with live lectures behind it."""
