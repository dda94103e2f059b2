"""What runs in the browser. Of `lpviz.site`, only this folder is sent there."""
