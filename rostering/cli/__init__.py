"""The `evenshift` command. Each subcommand is a module, listed in `main`."""
