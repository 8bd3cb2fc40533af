"""The stored customers. Only staff see or change them."""
