"""Sphinx's settings for the site: the README, the manual, and a reference made from docstrings.

The source folder is the whole checkout, so that the links between Markdown pages are the same on
the site as in a repository browser. Build it from the top of the checkout:

    sphinx-build -W -c docs/site . build/site
"""

import sys
from pathlib import Path

import gray

sys.path.insert(0, str(Path(__file__).parent))
import public_names

project = "grayforest"
release = gray.__version__

extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "numpydoc",
    "front_page",
    "public_names",
]

root_doc = "README"
include_patterns = ["README.md", "CHANGELOG.md", "docs/**"]
exclude_patterns = [".*", "build", "docs/site/templates"]  # so that Sphinx does not search them
myst_heading_anchors = 4  # a link such as api.md#threads works as it does on GitHub
default_role = "literal"  # single backticks mean code in docstrings too
smartquotes = False  # they would turn the -- of an option into a dash

templates_path = [str(Path(__file__).parent / "templates")]
autosummary_context = {
    "sections": public_names.sections,
    "inherited": public_names.inherited,
    "exported_again": public_names.exported_again,
}
suppress_warnings = ["config.cache"]  # those functions cannot be stored between builds
autodoc_typehints = "none"  # the docstrings give the types, in words
autodoc_member_order = "bysource"
autodoc_inherit_docstrings = False
autodoc_preserve_defaults = True
numpydoc_show_class_members = False  # the class template lists them in full
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"{project} {release}"
html_static_path = ["static"]
html_css_files = ["wide.css"]
html_show_copyright = False
html_copy_source = False
