"""The public functions and classes. They read what users typed, once, and join the layers below."""
