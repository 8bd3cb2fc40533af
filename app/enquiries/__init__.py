"""Reading an enquiry: the codes and the drive data in any text, by rules and units alone."""
