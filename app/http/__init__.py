"""What the pages and the API share: dependencies and middleware."""
