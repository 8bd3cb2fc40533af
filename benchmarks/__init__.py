"""`make bench`. Each module measures one group of figures."""
