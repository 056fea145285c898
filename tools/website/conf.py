"""Sphinx's settings."""

from typing import Any

project = html_title = "randviz"
extensions = ["myst_parser", "sphinx.ext.githubpages", "tools.website.mathml"]
extensions += ["tools.website.search"]
templates_path = ["templates"]
exclude_patterns = ["_*"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
myst_dmath_double_inline = True
smartquotes = False  # or an option such as --all would lose its dashes
highlight_language = "text"
pygments_style = "a11y-high-contrast-light"
pygments_dark_style = "a11y-dark"

html_theme = "furo"
html_math_renderer = "mathml"
html_favicon = "icon.svg"
html_css_files = ["site.css"]
html_js_files = [("site.js", {"defer": "defer"})]
html_copy_source = html_show_copyright = html_show_sphinx = html_use_index = False


def _colours(link: str, quiet: str) -> dict[str, str]:
    links = dict.fromkeys(
        ["color-brand-primary", "color-brand-content", "color-brand-visited"], link
    )
    return links | {"color-foreground-muted": quiet}


html_theme_options = {
    "light_css_variables": _colours("#00639b", "#565d66"),
    "dark_css_variables": _colours("#6cc0f0", "#a5abb3"),
}


def setup(app: Any) -> None:
    def give_levels(app: Any, name: str, template: str, context: dict[str, str], _: Any) -> None:
        """Sphinx calls the menu's captions headings, but omits the level that ARIA requires."""
        menu, role = "furo_navigation_tree", 'role="heading"'
        context[menu] = context[menu].replace(role, f'{role} aria-level="2"')

    app.connect("html-page-context", give_levels, priority=900)
