"""Builds and packs the library for every platform, from any Linux machine."""
