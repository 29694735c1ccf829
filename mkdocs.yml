site_name: relgb
site_dir: target/manual
exclude_docs: site/
hooks: [docs/site/hooks.py]
# So that the pages work without a server.
use_directory_urls: false

theme:
  name: readthedocs
  highlightjs: false

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - pymdownx.highlight: {noclasses: true}
  - pymdownx.superfences
  - toc:
      # The anchors that GitHub gives.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options: {show_root_heading: true, show_source: false, filters: ["!^_"]}

nav:
  - index.md
  - install.md
  - Tutorials:
      - tutorial-data.md
      - tutorial-macaulay2.md
  - Ways in:
      - python.md
      - python-reference.md
      - macaulay2.md
      - singular.md
      - sage.md
      - command.md
      - formats.md
      - rust.md
      - c-abi.md
  - What it computes:
      - mathematics.md
      - filtrations.md
      - invariants.md
      - groebner.md
      - resolutions.md
      - algebra.md
  - The project:
      - benchmarks.md
      - architecture.md
      - contributing.md
      - testing.md
