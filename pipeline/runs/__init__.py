"""Output folders, manifests, batches and differences between runs."""
