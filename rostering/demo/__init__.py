"""A made-up ward, to try the product on."""
