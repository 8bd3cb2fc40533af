"""Order codes as text: splitting and checking them, suggesting others, finding equivalents."""
