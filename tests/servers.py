"""Running servers."""
