c = get_config()  # noqa: F821

# nbgrader's own stub raises an error, which would stop Run All at the first blank answer.
c.ClearSolutions.code_stub = {"python": "answer = ...  # Put your answer in place of the dots."}
