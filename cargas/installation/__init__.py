"""What differs between installations: their folder, address, mail, log and secrets."""
