"""A train drawn by hand, part by part.

A sketch is a list of `marks`, the lines and symbols of `diagram` with no links named. The `tools` turn a gesture
into marks. `understanding` reads them as far as they go, and `finishing` makes the train and its arrangement of them.
A finished train has no sketch of its own: its drawing to scale is opened as one when it is next changed.
"""
