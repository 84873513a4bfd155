"""Places that a published roster leaves short, and who gets them."""
