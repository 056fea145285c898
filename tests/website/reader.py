"""What the site's tests do as a reader."""

READABLE = """() => {
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), words = [];
    const sharp = (part) => !part || (getComputedStyle(part).filter === "none" && sharp(part.parentElement));
    while (texts.nextNode()) {
        const holder = texts.currentNode.parentElement;
        if (holder.checkVisibility() && sharp(holder)) words.push(texts.currentNode.data);
    }
    return words.join("");
}"""  # noqa: E501


def revealed(page):
    if page.locator(".reference-page").count():  # it covers too little to need the bar
        for skip in page.get_by_role("button", name="Show me").element_handles():
            skip.click()
        return page
    page.evaluate("scrollTo({top: 1e6, behavior: 'instant'})")
    page.get_by_role("button", name="Reveal the whole lesson").click()
    return page
