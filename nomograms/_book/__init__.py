"""The field book: which sheets it holds, its front and back pages, and its folder."""
