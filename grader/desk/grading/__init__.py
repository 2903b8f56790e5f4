"""From a class's records to its grades. Results are only a cache: any of them can be made again."""
