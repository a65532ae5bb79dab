"""Compiles a style to Python.

A style is data. Its text enters the generated code only through repr(), and every Python name is made up here.
"""
