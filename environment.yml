# For conda and Binder: conda env create -f environment.yml
name: randviz
channels:
  - conda-forge
dependencies:
  - python=3.12 # Binder reads only this spelling
  - anywidget>=0.9
  - charset-normalizer>=3.3
  - ipywidgets>=8.1 # conda would leave an installed 7 in place
  - jupyterlab>=4.2,<5
  - matplotlib>=3.9
  - mistune>=3.0
  - nbformat>=5.10.4
  - numpy>=2.0
  - openpyxl>=3.1
  - packaging>=23
  - pillow>=10.0
  - plotly>=5.24
  - psutil>=5.9
  - python-flint>=0.7
  - scipy>=1.15
  - voila>=0.5.8
  - hypothesis>=6.100
  - mypy>=1.11
  - nbclient>=0.10
  - nbval>=0.11
  - pytest>=8.0
  - pytest-xdist>=3.6
  - ruff>=0.6
  - uv>=0.9
  - pip
  - pip:
      - axe-playwright-python>=0.1.8
      - playwright>=1.45 # conda's package of this name is not the Python library
      - -e .
