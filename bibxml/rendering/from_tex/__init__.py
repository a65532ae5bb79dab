r"""The adapter between a style, which writes TeX, and the back ends, which take a `ReferenceList`.

Nothing else cuts a style's TeX apart. Items are found by their \bibitem, so any style that writes those will do.
"""
