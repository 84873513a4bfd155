"""How rosters are laid out on the pages: as a calendar, as a grid, as a chart."""
