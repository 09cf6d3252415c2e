"""A module for each subcommand, with `add_arguments(parser)` and `main(arguments) -> faults`."""
