"""Checks the documents as printed. The readers, `document` and `equations`, import nothing of the product."""
