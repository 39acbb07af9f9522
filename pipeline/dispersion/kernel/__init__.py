"""The compiled twin of the traced formulas. Importing its modules imports Numba.

Numba notices a change only in the file of the function it cached, so compiled code never calls across files.
"""
