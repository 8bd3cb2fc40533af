"""The checks of one product against a duty. Each takes a `Trial`, and yields `Check`s."""
