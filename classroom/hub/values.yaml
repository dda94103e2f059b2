# The same hub for the Zero to JupyterHub Helm chart. NOT TRIED on a cluster.
# Add your own authenticator under hub.config: the chart's default lets anyone in.
singleuser:
  image:
    # Build this yourself, from an image that has jupyterhub, with `pip install .` of lpviz.
    name: your-registry/lpviz
    tag: "0.1.0"
  defaultUrl: /lab/tree/lpviz-course/00_start_here.ipynb
  cmd:
    - sh
    - -c
    - lpviz copy "$HOME/lpviz-course" && exec jupyterhub-singleuser "$@"
    - sh
  # From the measurements in docs/teaching.md.
  memory:
    guarantee: 512M
    limit: 2G
  cpu:
    guarantee: 0.1
    limit: 1
  storage:
    capacity: 1Gi
cull:
  enabled: true
  timeout: 3600
