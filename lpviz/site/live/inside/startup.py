"""IPython runs this in the notebook's own namespace, so it binds no name."""

if __name__ == "__main__":
    __import__("importlib").import_module("lpviz.site.live.inside.kernel").prepare()
