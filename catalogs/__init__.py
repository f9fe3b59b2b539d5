"""Profiles and steels: data files, section geometry and names. Internal: the stable API is `selector`."""

__all__: list[str] = []
