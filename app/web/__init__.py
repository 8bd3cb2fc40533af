"""The pages. Each answers with a whole page, of which htmx swaps in a part."""
