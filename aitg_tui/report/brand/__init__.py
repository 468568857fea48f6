"""The consultancy's name, logo, color and templates, which give reports their look."""
