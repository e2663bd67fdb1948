"""The page around a chart: title block, legend, reading steps and footer."""
