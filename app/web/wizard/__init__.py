"""The wizard: one form of steps, whose address holds the whole configuration."""
