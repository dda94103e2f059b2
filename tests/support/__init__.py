"""What tests share: the outside data, an independent solver, random problems, a browser."""
