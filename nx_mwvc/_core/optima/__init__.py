"""Lists and counts the maximal independent sets that are heavy enough."""
