"""From what users wrote to records in SI units: quantities, catalogs and ground profiles."""
