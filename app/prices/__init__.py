"""Price lists, and what an item costs by them."""
