"""The explorer: one HTML page that shows every phase of a compilation, and a run.

The modules here watch the real compiler and simulator, and write down what they see as plain data.
`page.py` puts that data and the files of `static/` into one page, whose script only displays it.
"""
