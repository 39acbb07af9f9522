"""The output folder, its manifest, batches and differences between runs."""

#: The version of the output folder's layout. It rises only when a reader of the old one would go wrong.
FORMAT = 1
