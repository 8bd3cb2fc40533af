"""What is left to do or to mend, for the admin's front page and `torquewise doctor` alike."""
