"""The basket, the customer's pages and the sales desk."""
