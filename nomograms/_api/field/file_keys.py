"""The tables of a field file that hold one value each, and the keyword that each key stands for."""

TOP = {
    "least_head": "least_head",
    "series": "main_series",
    "max_velocity": "main_max_velocity",
    "fittings": "fittings",
    "spare": "spare",
}
TABLES = {
    "source": {
        "flow": "source_flow",
        "hours": "hours",
        "lift": "lift",
        "pump_efficiency": "pump_efficiency",
        "head": "source_head",
        "filter_loss": "filter_loss",
        "valve_loss": "valve_loss",
    },
    "crop": {"need": "need", "efficiency": "efficiency"},
    "energy": {
        "price": "energy_price",
        "hours": "pump_hours",
        "years": "years",
        "interest": "interest",
    },
}
