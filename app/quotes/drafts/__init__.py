"""An engineer's changes to a quote, read from the desk's form."""
