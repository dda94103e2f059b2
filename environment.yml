name: lpviz
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.9.13
  - gmpy2>=2.2.1
  - highspy>=1.16.1
  - ipywidgets>=8.1.5
  - jupyterlab>=4.3.2
  - matplotlib>=3.9
  - numpy>=1.26.4
  - openpyxl>=3.1.2
  - pillow>=10.4
  - sympy>=1.13
  - nbval>=0.11
  - pytest>=8.3
  - pip
  - pip:
      - .
