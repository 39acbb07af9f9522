"""The site that `vybros init` writes: every column in Russian, with an invented example filled in."""
