"""The compiled catalogue that the engine asks: models, their variants, and sizing's tables."""
