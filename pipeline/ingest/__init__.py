"""Files to a Site, with every fault found in one pass."""
