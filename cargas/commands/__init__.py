"""One module a subcommand, each with `HELP`, `add_arguments(parser)` and `run(args)`."""
