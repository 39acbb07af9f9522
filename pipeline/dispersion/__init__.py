"""Stack maxima, the wind search and concentration fields."""
