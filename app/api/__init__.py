"""The JSON API. Importing `answers` loads no web framework, so the command line shares it."""
