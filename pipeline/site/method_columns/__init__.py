"""Optional columns of `boilers` and `firing` that only one family of methods reads."""
