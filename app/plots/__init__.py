"""What the plots of a sizing show, in percent of their size. Pages and PDFs draw them."""
