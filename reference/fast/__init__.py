"""FindWeightIT and FindITorBD in forms that are quick at any size.

They keep their state from one level to the next, and may take long levels. `reference.core.engines` sends
calls here. tests/fast holds them to the printed forms in `reference.paper`, level by level.
"""
